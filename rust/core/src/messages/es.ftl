### Spanish. Machine-made from en.ftl, and not reviewed by a native speaker.

duration-days = { $count } d
duration-hours = { $count } h
duration-minutes = { $count } min
duration-seconds = { $count } s

value-refused = Valor esperado: { $expected }
value-refused-in-lower-case = valor esperado: { $expected }
expected-choice = { $others } o bien { $last }
expected-count = un número entero de { $min } a { $max }
expected-count-from = un número entero a partir de { $min }
expected-min-for-minutes = "min" para los minutos, ya que "m" también podría significar meses
expected-number = un número de { $min } a { $max }
expected-number-without-comma = un número de { $min } a { $max }, con punto decimal y sin coma
expected-period = segundos, o una duración como "2 minutes"
expected-period-within = una duración de { $min } a { $max } segundos
expected-whole-seconds = un número entero de segundos, a partir de 0

choice-off = Desactivado
choice-on = Activado
setting-confirmation = { $title }: { $summary }

stanza-too-deep = Los elementos pueden anidarse hasta { $depth } niveles
stanza-only-forgery = Solo la sala puede enviar este contenido
join-without-nickname = Se necesita un apodo

invitation-from-banned = Tienes un veto en esta sala
invitation-from-outside = Entra en esta sala antes de invitar a otras personas
invitation-reason-too-long = Tu motivo es demasiado largo: el límite es de { $limit } bytes

voice-request-repeated = Los moderadores ya tienen tu solicitud de voz
voice-request-too-many = Demasiadas personas están pidiendo voz, inténtalo más tarde

retraction-fallback = /me retiró un mensaje

limit-overactive = Hay demasiada actividad en la sala, inténtalo más tarde
limit-too-fast = Estás escribiendo demasiado rápido, inténtalo en un momento
limit-lookups = Demasiadas consultas a este participante, inténtalo más tarde
limit-invitations = Demasiadas invitaciones, inténtalo más tarde
limit-still-waiting = Todavía estás esperando para entrar en esta sala
limit-silenced-meanwhile = Tu mensaje no se envió, porque perdiste el derecho a hablar mientras esperaba su turno
limit-purged-meanwhile = Un moderador eliminó tu mensaje mientras esperaba su turno
limit-line-full = Hay demasiada espera para esta sala, inténtalo más tarde

limit-nickname-characters = Tu apodo es demasiado largo: el límite es de { $limit } caracteres
limit-nickname-bytes = Tu apodo es demasiado largo: el límite es de { $limit } bytes
limit-message-bytes = Tu mensaje es demasiado largo: el límite es de { $limit } bytes
limit-message-lines =
    Tu mensaje es demasiado largo: el límite es de { $limit ->
        [one] { $limit } línea
       *[other] { $limit } líneas
    }
limit-message-payload = Tu mensaje es demasiado largo: el límite es de { $limit } bytes aparte del texto
limit-status-bytes = Tu estado es demasiado largo: el límite es de { $limit } bytes
limit-status-lines =
    Tu estado es demasiado largo: el límite es de { $limit ->
        [one] { $limit } línea
       *[other] { $limit } líneas
    }
limit-status-payload = Tu estado es demasiado largo: el límite es de { $limit } bytes aparte del texto

rate-title = Ritmo
rate-help = Ajustar el ritmo de la sala en eventos por segundo, o "default"
rate-label = Mensajes por segundo
rate-description-room = Para todos los invitados en conjunto, hasta { $max }. Déjalo vacío para usar el valor del servidor, { $default }.
rate-description-account = Para cada invitado, hasta { $max }. Déjalo vacío para usar el valor del servidor, { $default }.
rate-summary-room-own = { $rate } por segundo para todos los invitados en conjunto; la sala tiene su propio valor
rate-summary-room-default = { $rate } por segundo para todos los invitados en conjunto; la sala usa el valor predeterminado
rate-summary-account-own = { $rate } por segundo para cada invitado; la sala tiene su propio valor
rate-summary-account-default = { $rate } por segundo para cada invitado; la sala usa el valor predeterminado

slow-mode-too-soon =
    El modo lento permite un mensaje cada { $seconds ->
        [one] segundo
       *[other] { $seconds } segundos
    }. Inténtalo de nuevo en { $left ->
        [one] { $left } segundo
       *[other] { $left } segundos
    }.

slow-mode-title = Modo lento
slow-mode-help = Ajustar el modo lento: segundos, una duración como "2 minutes", 0 para desactivarlo, o "default"
slow-mode-disco-label = Segundos entre mensajes
slow-mode-label = Modo lento (segundos)
slow-mode-description =
    Los segundos que cada persona espera entre dos mensajes, hasta { $max }, o una duración como 2m. { $floor ->
        [0] 0 lo desactiva.
       *[other] Este servidor impone un mínimo de { $floor }.
    }
slow-mode-no-duration =
    El modo lento de la sala ahora es 0, porque esto no es una duración:
    { $quote }
    Escribe un número entero de segundos, o una duración como 2m o 1h 30m.
slow-mode-summary-own =
    { $seconds ->
        [0] ninguna espera en vigor; la sala tiene su propio valor
       *[other] { $seconds } s en vigor; la sala tiene su propio valor
    }
slow-mode-summary-default =
    { $seconds ->
        [0] ninguna espera en vigor; la sala usa el valor predeterminado
       *[other] { $seconds } s en vigor; la sala usa el valor predeterminado
    }

terms-title = Condiciones de uso
terms-help = Definir y anunciar las condiciones de uso; "" las borra
terms-label = Condiciones de uso
terms-description = Se muestran a todos los que entran. Como máximo { $limit } bytes.
terms-not-text = Las condiciones de uso deben ser una cadena de texto
terms-too-long = Las condiciones de uso ocupan { $bytes } bytes, y el límite es de { $limit }
terms-summary = { $bytes } bytes
terms-summary-none = la sala no tiene unas propias
terms-set = Se definieron las condiciones de uso
terms-cleared = Se borraron las condiciones de uso
terms-unchanged = Las condiciones de uso no cambiaron

audience-title = Público
audience-help = Ocultar a los invitados que no hablan si se supera este número de participantes; 0 para nunca, o "default"
audience-label = Ocultar a los invitados que no hablan si se supera este número de participantes
audience-description = Cada invitado aparece entonces con su primer mensaje. 0 lo desactiva. No tiene efecto si la sala es solo para miembros, o si muestra las direcciones a cualquiera.
audience-summary = los invitados que no hablan se ocultan con más de { $occupants } participantes
audience-summary-off = se muestra a todos

premoderation-title = Moderación previa
premoderation-help = Elegir qué se retiene para revisión: "off", "submissions" o "unaffiliated"
premoderation-label = Retener los mensajes hasta que un moderador los apruebe
premoderation-description = Solo una sala moderada tiene visitantes que pueden enviar mensajes a revisión, y necesitan un cliente compatible
premoderation-off = Desactivada
premoderation-submissions = Los mensajes que los visitantes envían a revisión
premoderation-unaffiliated = Todos los mensajes de quienes no son miembros ni han recibido voz

shield-mode-title = Escudo
shield-mode-help = Impedir que hablen los recién llegados: "on", "off", o "auto" durante un ataque
shield-mode-label = Escudo contra ataques
shield-mode-description = Mientras está activo, los habituales hablan como siempre, y los recién llegados pueden leer, pero necesitan aprobación para hablar
shield-mode-off = Desactivado
shield-mode-auto = Activo durante un ataque
shield-mode-on = Siempre activo

spam-filter-title = Filtro de spam
spam-filter-help = Retener los mensajes de recién llegados que se parecen a lo que los moderadores han eliminado: "on" u "off"
spam-filter-label = Filtro de spam
spam-filter-description = Aprende de lo que eliminan los moderadores, y retiene para revisión los mensajes de ese tipo de los recién llegados

links-title = Enlaces de recién llegados
links-help = Elegir qué enlaces de recién llegados pasan: "allow" para todos, "familiar" para los sitios que usan los habituales, o "hold" para ninguno
links-label = Enlaces e imágenes de recién llegados
links-description = Lo que no pasa se retiene para revisión
links-allow = Pasan todos
links-familiar = Pasan los enlaces a sitios conocidos
links-hold = No pasa ninguno

words-title = Palabras bloqueadas
words-help = Reemplazar las palabras bloqueadas de la sala por esta lista, separadas por comas
words-description = Una entrada por línea: una palabra, una frase, tea* donde el asterisco vale por cualquier grupo de letras, un sitio, una /expresión regular/, o !palabra para una excepción
words-summary =
    { $count ->
        [one] { $count } entrada
       *[other] { $count } entradas
    }
words-too-many = Una lista admite como máximo { $entries } entradas y { $bytes } bytes.
words-entry-too-long = Esto supera los { $limit } caracteres, o tiene un carácter de control. Separa las entradas con comas.
words-entry-empty = Esto coincidiría con cualquier texto, o con ninguno:
words-expression-malformed = Esto no es una expresión regular ({ $why }):
words-expressions-too-large = Las expresiones regulares pueden sumar { $limit } caracteres, con cada repetición escrita por completo. Usa palabras y * en lugar de algunas.
words-classes-too-wide = Las expresiones regulares pueden tener { $limit } clases de casi todos los caracteres, como \p{"{L}"} o [\s\S]. Usa . o \w en lugar de algunas.
words-action-title = Mensaje con una palabra bloqueada
words-action-help = Elegir qué pasa con un mensaje que tiene una palabra bloqueada: "refuse" o "hold"
words-action-label = Un mensaje con una palabra bloqueada
words-action-description = Los mensajes privados, los apodos y los estados no pueden esperar, y siempre se rechazan
words-action-refuse = Se rechaza
words-action-hold = Se retiene para revisión
protection-title = Protección de los apodos de los moderadores
protection-help = Rechazar los apodos de invitados que imitan el de un moderador: "on" u "off"
protection-label = Proteger los apodos de los moderadores
protection-description = Los invitados no pueden usar un apodo que imite el de un moderador, aunque ese moderador no esté

switch-editors-title = Quién cambia los ajustes
switch-editors-help = Elegir quién puede ajustar el modo lento, la cola y el escudo con !mod: "moderators" u "owners"
switch-editors-label = Quién puede cambiar los ajustes con !mod
switch-editors-description = Por ejemplo, el modo lento y la cola de moderación
switch-editors-moderators = Los moderadores
switch-editors-owners = Solo los propietarios

reports-setting-title = Denuncias
reports-help = Permitir que los participantes denuncien mensajes a los moderadores: "on" u "off"
reports-label = Aceptar denuncias
reports-description = Cualquiera puede responder a un mensaje con !report. Tres personas ya establecidas en la sala pueden silenciar por un tiempo a un recién llegado.

link-title = Sala de moderadores
link-help = Vincular la sala a una sala solo para miembros, por su dirección; "none" para ninguna, o "default"
link-description =
    La dirección de una sala solo para miembros de este servicio, que también sea de tu propiedad. Sus miembros moderan entonces esta sala desde allí. { $defaults ->
        [0] Déjalo vacío para no vincular ninguna.
       *[other] Déjalo vacío para usar la del servidor, o escribe none.
    }
link-malformed = Esa no es la dirección de una sala.
link-other-service = Debe ser una sala de este mismo servicio.
link-of-moderators-room = Una sala de moderadores no puede tener otra a su vez.
link-needs-owner = Esa sala también debe ser de tu propiedad.
link-needs-members-only = Esa sala debe ser solo para miembros y persistente.
link-to-linked-room = Esa sala ya tiene su propia sala de moderadores.
link-full = Esa sala alcanzó su máximo de salas vinculadas.
link-ended = { $room } ya no está vinculada a su sala de moderadores { $moderators_room }, que fue destruida o dejó de ser solo para miembros.
link-reserved = Solo un administrador del servidor puede crear esta sala

in-room = En { $room }:
digest-held = Retenido para revisión. { queue-how-to }
digest-goes-on = … y { $count } más. Escribe !queue, !mod reports o !mod log.
link-missing = { $room } no está vinculada a esta sala de moderadores.
linked-none = Todavía no hay ninguna sala vinculada a esta.
linked-room-unknown = Ninguna sala vinculada tiene ese nombre. Estas son las vinculadas:
linked-which-room = No se hizo nada. Indica la sala, como en { $example }
linked-name-unknown = Eso no se aplica a nadie con ese nombre en las salas vinculadas.
linked-nothing-waits = No hay nada en espera en las salas vinculadas.
linked-help = Aquí un comando se refiere a la sala del mensaje al que responde, de su ID o del apodo que menciona. Si no, indica la sala, como en !mod in lobby slow 10. Sin sala, block y unblock valen para todas. Estas son las vinculadas:
reply-to-no-post = No se hizo nada: ese mensaje no se refiere a nadie. Nombra a la persona, como en @Eve.
reply-or-id = No se hizo nada: respondiste al mensaje { $id } e indicaste otros. Pon el motivo después del ID.

report-thanks = Gracias. Solo los moderadores ven tu denuncia sobre:
report-how-to = No se denunció nada. Responde a un mensaje con !report y tu motivo, o escribe !report, un apodo y tu motivo.
report-misplaced = No se denunció ni se envió nada: !report debe ir al principio del mensaje.
report-unclear = No se denunció nada: eso podría referirse a varias personas. Responde al mensaje de la persona con !report.
report-reply-or-name = No se denunció nada: eso podría referirse al mensaje, o a otra persona. Pon @ antes de su nombre, o -- antes de tu motivo.
report-author-unknown = No se denunció nada: la sala no sabe quién escribió ese mensaje. Escribe !report y su apodo, sin citar el mensaje.
report-unknown = La sala no conoce a nadie con ese ID.
report-of-oneself = No puedes denunciar tu propia cuenta.
report-from-outside = Entra en esta sala antes de denunciar a alguien en ella.
report-while-timed-out = No puedes denunciar a nadie mientras dure tu silencio.
report-malformed = Una denuncia necesita un <occupant-id/>, y un <report/> con un motivo
report-too-fast = Demasiadas denuncias, inténtalo más tarde
report-full = Hay demasiadas denuncias esperando a los moderadores. Inténtalo más tarde.
report-reason-spam = spam
report-reason-abuse = abuso
case-heading = Denunciaron a { $handle } hace { $ago }.
case-line = Denunciaron a { $handle }:
case-latest-message = Su último mensaje:
case-reports = Denuncias: { $count }
case-someone = alguien
case-has-silenced = Estas denuncias silenciaron a esta persona por un tiempo.
case-how-to = Actúa como siempre, por ejemplo con !mod timeout { $handle }, o escribe !mod dismiss { $handle }
reports-wait = Personas denunciadas, a la espera de un moderador: { $count }. Escribe !mod reports.
take-down = Tras varias denuncias, este recién llegado queda silenciado durante { $duration }. Para deshacerlo todo, escribe !mod dismiss { $handle }
take-down-begun = Sus mensajes pasan a la cola.
take-down-impossible = Sus mensajes se quedan en la sala, porque { $why }.
take-down-busy = Sus mensajes se quedan en la sala, porque todavía hay otras purgas en curso.
take-down-full = Varias personas denunciaron a { $handle }, pero esta sala alcanzó su máximo de personas silenciadas.
take-down-reason = Denunciado por varias personas, a la espera de un moderador

queue-disabled = Esta sala no acepta mensajes para revisión
queue-stopped = No hay ningún moderador presente para revisar tu mensaje
queue-unattended = Aquí los mensajes necesitan la aprobación de un moderador, y no hay ninguno presente. Inténtalo más tarde.
queue-has-voice = Tienes voz: envía tu mensaje sin pedir revisión
queue-muted = En este momento no tienes permiso para hablar en esta sala
queue-no-text = Aquí los mensajes necesitan la aprobación de un moderador, así que solo se pueden enviar mensajes con texto
queue-needs-body = Un mensaje enviado a revisión necesita un cuerpo
queue-bad-markup = Se esperaba un solo <x/>, vacío o con una action de tipo 'cancel' y un id
queue-not-well-formed = Este mensaje está mal formado
queue-too-large = Este mensaje es demasiado grande para retenerlo para revisión
queue-account-full = Tienes demasiados mensajes en espera de revisión. Inténtalo más tarde.
queue-too-many-cancellations = Has cancelado demasiados mensajes. Inténtalo más tarde.
queue-too-many-copies = Ya hay muchos mensajes como este esperando a un moderador. Dilo con tus propias palabras.
queue-room-full = Hay demasiados mensajes en espera de revisión en esta sala. Inténtalo más tarde.
queue-component-full = Hay demasiados mensajes en espera de revisión en este servidor. Inténtalo más tarde.
queue-storage = No se pudo guardar la cola de moderación. Inténtalo más tarde.
queue-nothing-to-retract = No tienes aquí ningún mensaje reciente que retirar. Un moderador puede eliminar uno más antiguo.
queue-filtered = Otro filtro de la sala rechazó el mensaje
queue-missing = Esto necesitaría la aprobación de un moderador, y este servidor no tiene una cola para eso

queue-pending = Tu mensaje espera a un moderador.
queue-outcome =
    { $outcome ->
        [accepted] Tu mensaje fue aceptado.
        [rejected] Tu mensaje fue rechazado.
        [cancelled] Tu mensaje fue cancelado.
        [replaced] Tu mensaje fue reemplazado por una corrección.
       *[error] Tu mensaje no se publicó. { $cause }
    }
queue-moderator-says = El moderador dice:
queue-may-have-gone-out = Puede que la sala ya lo haya recibido, justo antes de que se detuviera el servidor.
ended-expired = Ningún moderador decidió a tiempo.
ended-unattended = Todos los moderadores de mensajes se fueron.
ended-removed = El autor fue expulsado de la sala.
ended-disabled = Se desactivó la moderación.
ended-destroyed = La sala fue destruida.
ended-refused = Otro filtro de la sala lo rechazó.
ended-displaced = Había demasiados mensajes de recién llegados en espera.

queue-waits = El mensaje { $id } espera revisión. Escribe !accept { $id } o !reject { $id } [motivo]
queue-how-to = Escribe !accept ID, !reject ID [motivo], o !queue ID para leer un mensaje completo.
queue-summary =
    { $count ->
        [0] Ningún mensaje espera revisión.
        [one] { $count } mensaje espera revisión. { queue-how-to }
       *[other] { $count } mensajes esperan revisión. { queue-how-to }
    }
queue-digest =
    { $count ->
        [one] { $count } mensaje más espera revisión: { $ids }. { queue-how-to }
       *[other] { $count } mensajes más esperan revisión: { $ids }. { queue-how-to } Un ID puede ser un rango, o all.
    }
queue-line =
    { $id }{ $extras ->
        [0] {""}
       *[other] {" "}(no solo texto)
    }{ $doubts ->
        [0] {""}
       *[other] {" "}(quizá ya publicado)
    }{ $sent ->
        [1] {""}
       *[other] {" "}(enviado { $sent } veces)
    } de { $nick }: { $text }
queue-also-carries = También contiene:
queue-copies = Copias de otros recién llegados: { $count }.
queue-copies-follow =
    { $outcome ->
        [accepted] Copias: { $count }. Las que tienen las mismas palabras también se publican, y las demás esperan revisión.
       *[rejected] Copias rechazadas con él: { $count }.
    }
queue-accepted-before-crash = Se aceptó justo antes de una caída del servidor, y puede que ya se haya publicado.
payload-body = otro cuerpo de mensaje: { $words }
payload-correction = corrección del mensaje: { $words }
payload-attachment = archivo adjunto: { $words }
payload-formatted = texto con formato: { $words }
payload-encrypted = contenido cifrado: { $words }
payload-other = { $name }: { $words }
queue-settled =
    { $count ->
        [1] { $outcome ->
            [accepted] El mensaje { $ids } fue aceptado.
            [rejected] El mensaje { $ids } fue rechazado.
            [cancelled] El mensaje { $ids } fue cancelado.
            [replaced] El mensaje { $ids } fue reemplazado por una corrección.
           *[error] El mensaje { $ids } no se publicó. { $cause }
        }
       *[other] { $outcome ->
            [accepted] Los mensajes { $ids } fueron aceptados.
            [rejected] Los mensajes { $ids } fueron rechazados.
            [cancelled] Los mensajes { $ids } fueron cancelados.
           *[error] Los mensajes { $ids } no se publicaron. { $cause }
        }
    }
batch-decided =
    { $outcome ->
        [accepted] { $count ->
            [0] No se aceptó ningún mensaje.
            [1] Se aceptó el mensaje { $ids }.
           *[other] Se aceptaron { $count } mensajes: { $ids }.
        }
       *[rejected] { $count ->
            [0] No se rechazó ningún mensaje.
            [1] Se rechazó el mensaje { $ids }.
           *[other] Se rechazaron { $count } mensajes: { $ids }.
        }
    }
batch-gone = No figura en la cola: { $ids }.
batch-failed =
    { $outcome ->
        [accepted] No se pudo aceptar: { $id }. { $why }
       *[rejected] No se pudo rechazar: { $id }. { $why }
    }
batch-failed-too =
    { $outcome ->
        [accepted] Tampoco se pudo aceptar: { $ids }.
       *[rejected] Tampoco se pudo rechazar: { $ids }.
    }
queue-not-moderator = Solo los moderadores presentes en esta sala pueden usar su cola de moderación
queue-not-found = Ese mensaje no está en espera aquí. Puede que ya se haya resuelto, cancelado o descartado.
queue-nothing-seen = Ninguno de los mensajes de los que se te avisó sigue en espera aquí. Escribe !queue para ver cuáles esperan.
queue-nickname-taken = El autor se fue, y otra persona tiene su apodo. Escribe !accept { $id } anyway para publicar el mensaje con otro apodo.
queue-may-be-published = Puede que este mensaje se haya publicado justo antes de una caída del servidor. Si no está en la sala, escribe !accept { $id } anyway. Si está, recházalo.
queue-edited = Un mensaje retenido no se puede editar. Acéptalo tal como está, o recházalo.
queue-busy = Todavía se está aplicando una decisión anterior sobre muchos mensajes. Inténtalo en un momento.
queue-needs-ids = Escribe !accept ID, !reject ID motivo, o !queue
queue-too-many-ids = Son demasiados ID. Usa rangos, como 4-90.
queue-reason-narrows = No se hizo nada: eso decide sobre todos estos mensajes, sin importar lo que siga. Enumera los ID que quieres, o pon dos puntos (:) antes del motivo.
queue-bad-range = Escribe los ID como en 1 2 3, y un rango sin espacios y con el ID menor primero, como en 4-90
queue-bad-action = La acción debe ser 'accept' o 'reject'
queue-decide-needs-id = <decide/> necesita un id
queue-bad-page = Pagina con un número en <max/> y un ID en <after/>

review-title = Revisar los mensajes retenidos
review-form-title = Mensaje { $id } ({ $count } en espera)
review-decision = Decisión
review-skip = Decidir más tarde
review-accept = Aceptar
review-reject = Rechazar
review-accept-anyway = Aceptar de todos modos
review-reason = Motivo, que se muestra al autor
review-ids = Decidir sobre estos en su lugar, por ejemplo 4-90 o all
review-left = Mensajes en espera de revisión: { $count }
review-bad-action = La acción debe ser execute, next, complete o cancel
review-needs-id = El formulario debe devolver su campo id

held-by-shield = Es de un recién llegado, y el escudo estaba activo o varios acababan de enviar lo mismo.
held-by-spam-text = El filtro de spam lo retuvo: se parece mucho a un texto que los moderadores eliminaron.
held-by-spam-model = El filtro de spam lo retuvo: su redacción se parece más a los mensajes eliminados que a la conversación normal.
held-by-link = Es de un recién llegado, y enlaza a un sitio que los recién llegados no pueden enlazar aquí.
held-by-attachment = Es de un recién llegado, y tiene una imagen o un archivo.
held-by-invitation = Es de un recién llegado, e invita a otro chat.
held-by-reports = Se retiró tras varias denuncias. Al aceptarlo se publica de nuevo, y !mod dismiss además termina el silencio de su autor.
held-by-word = Tiene una palabra bloqueada.

spam-refused = Esto parece spam, y solo los mensajes a la sala pueden esperar a un moderador.
links-refused = Llegaste hace poco, así que solo puedes enviar un enlace o archivo así en un mensaje a la sala, que luego aprueba un moderador.
words-refused = Esto tiene una palabra bloqueada en esta sala.
words-nickname-refused = Este apodo tiene una palabra bloqueada en esta sala. Elige otro.
protection-refused = Este apodo se parece demasiado al de un moderador. Elige otro.

shield-repeated = Varios recién llegados acaban de enviar lo mismo. Dilo con tus propias palabras, o inténtalo de nuevo en un minuto.
shield-nickname = Mientras el escudo de esta sala esté activo, usa un apodo que ya tengas aquí.
shield-raid = Esta sala se está defendiendo de un ataque, así que por ahora los recién llegados solo pueden leer. Inténtalo de nuevo en { $left }.
shield-on = El escudo de esta sala está activo, así que los recién llegados solo pueden leer hasta que un moderador lo desactive.
shield-up-by-setting = El escudo está activo: alguien lo activó. Los habituales hablan como siempre, y los recién llegados necesitan aprobación. Seguirá activo hasta que alguien lo desactive.
shield-up =
    { $cause ->
        [text] El escudo está activo: varios recién llegados publicaron casi el mismo texto.
        [link] El escudo está activo: varios recién llegados publicaron el mismo enlace.
        [site] El escudo está activo: varios recién llegados publicaron enlaces al mismo sitio.
        [mentions] El escudo está activo: varios recién llegados mencionaron a muchos participantes.
       *[sanctions] El escudo está activo: los moderadores acaban de sancionar a varios recién llegados.
    } Los habituales hablan como siempre, y los recién llegados necesitan aprobación. Se desactiva tras { $quiet } de calma.
shield-down = El escudo se desactivó tras { $lasted }. Retenidos: { $held }. Detenidos: { $stopped }. Cuentas por barrer: { $suspects }.

not-in-room = En este momento no estás en esta sala
nickname-reserved = Este apodo está reservado
room-failed = La sala no pudo procesar esto
room-gone = Esta sala se cerró mientras esperabas tu turno
service-stopping = El servicio se está deteniendo, inténtalo más tarde
mention = { $nick }: { $text }
signed = por { $by }
signed-with-reason = por { $by }: { $reason }
list-goes-on = … y { $count } más.

timeout-explanation = Un moderador te silenció. Podrás volver a escribir en { $left }.
timeout-by-reports = Varias personas te denunciaron. Podrás volver a escribir cuando un moderador lo revise, o en { $left }.
network-timed-out = Un moderador silenció a un espectador anónimo de tu red. Inicia sesión, o vuelve a escribir en { $left }.
network-banned = Un moderador vetó a un espectador anónimo de tu red. Inicia sesión, o inténtalo más tarde.
network-too = Durante un día como máximo, eso vale también para los demás espectadores anónimos de su red.
timeout-ended = Un moderador te quitó el silencio.
warning = Un moderador te dio una advertencia.

rank-needs-moderator = Solo un moderador puede hacer eso.
rank-needs-admin = Solo un administrador o un propietario puede hacer eso.
rank-needs-owner = En esta sala solo un propietario puede cambiar los ajustes.
rank-too-high = No puedes actuar sobre alguien de rango igual o superior al tuyo.
request-too-large = Esa solicitud es demasiado grande.
room-unknown = Esa sala no existe.
command-unknown = Ese comando no existe. Escribe !mod help.
command-not-loaded = El servidor no ha cargado { $module }.
command-twice = No se hizo nada. Envía un solo comando por mensaje.
command-misplaced = No se hizo ni se envió nada: un comando debe ir al principio del mensaje. Para mostrar uno a la sala, ponlo entre `comillas invertidas`.
command-syntax = Escribe { $syntax }
command-not-allowed = La sala no permite eso.
command-not-allowed-for = La sala no permite eso para:
command-unsaved = Ya está en vigor, pero no se pudo guardar. Un reinicio podría deshacerlo.
jobs-full = Todavía hay otras purgas en curso. Inténtalo dentro de poco.
argument-too-many = Eso es más de lo que admite este comando.
argument-not-taken = Este comando no admite el campo { $name }.
duration-unreadable = Una duración va de 1s a { $days }d, como 30s, 10m o 2h, y se pone justo después del nombre. Si eso era el motivo, pon -- delante.
duration-needs-unit = No se hizo nada. Ponle una unidad a la duración, como en 2h o 7d.
duration-not-taken = Este comando no admite una duración. Si eso era el motivo, pon -- delante.
count-unreadable = La cantidad es un número entero de 1 a { $most }, en cifras. Si eso era el motivo, pon -- delante.

name-missing = Nombra a una sola persona.
name-unknown = Nadie con ese nombre está aquí, se fue hace poco ni tiene un mensaje en espera.
name-not-among = Eso no se aplica a nadie a quien hayas nombrado o respondido, o no a todos ellos.
name-similar = Si te refieres a una de estas personas, usa su código en lugar del nombre.
name-ambiguous =
    { $count ->
        [1] No se hizo nada: eso podría leerse de dos formas, o referirse a alguien que se fue. Si te refieres a esta cuenta, usa su código en lugar del nombre.
       *[other] No se hizo nada: eso podría referirse a { $count } cuentas. Usa un código en su lugar.
    }
name-or-reason = No se hizo nada: el motivo empieza con el nombre de alguien. Pon @ antes de cada nombre al que te refieras, o usa códigos. O pon -- antes del motivo.
name-after-duration = No se hizo nada. Pon todos los nombres primero.
name-too-many =
    { $most ->
        [1] Este comando admite un solo nombre.
       *[other] Un comando admite como máximo { $most } nombres.
    }
name-is-here = { $handle } está aquí:
name-is-waiting = { $handle } escribió el mensaje retenido { $id }:
name-was-reported = Denunciaron a { $handle }:
name-was-seen = { $handle } tenía ese nombre hace { $ago }:
name-was-noted = { $handle } tenía ese nombre antes:
name-is-address = La dirección en sí:
name-is-domain = Todo el dominio:
reply-unknown = No se hizo nada: la sala no sabe quién escribió ese mensaje. Nombra a la persona, como en @Eve.
reply-uncertain = No se hizo nada: la sala no sabe con certeza quién escribió ese mensaje. Si te refieres a una de estas personas, usa su código.
reply-or-name = No se hizo nada: eso podría referirse al autor del mensaje, o a otra persona. Usa un código o @APODO, o pon -- antes del motivo.
address-needs-admin = Solo un administrador puede indicar a alguien por su dirección.
address-malformed = Eso no es una dirección. Escribe una cuenta como nombre@example.com, y un dominio entero como *@example.com.
address-no-domains = Solo ban, unban y purge admiten un dominio entero.
domain-confirm =
    Todavía no se hizo nada: eso afectaría a { $regulars ->
        [one] { $regulars } habitual
       *[other] { $regulars } habituales
    } y { $members ->
        [one] { $members } miembro
       *[other] { $members } miembros
    }. Para continuar, envía la misma línea con confirm al final.
domain-confirm-without-shield =
    Todavía no se hizo nada: eso afectaría a { $guests ->
        [one] { $guests } invitado
       *[other] { $guests } invitados
    } y { $members ->
        [one] { $members } miembro
       *[other] { $members } miembros
    }. Para continuar, envía la misma línea con confirm al final.
domain-confirm-contested = Todavía no se hizo nada. Si te refieres a todo el dominio, envía la misma línea con confirm al final.
domain-or-name = También es un apodo. Si te refieres a una de estas personas, usa su código.

help-title = Mostrar el estado de la sala y los comandos
help =
    { $state }

    { $commands }
    Si envías un comando como respuesta a un mensaje, se aplica a su autor. Para varios nombres, pon @ antes de cada uno.
    Pon entre "comillas" un apodo que tenga espacios.
help-counts = Silenciados: { $timeouts }; de confianza: { $trusted }
help-line = { $syntax } – { $title }
syntax = { $command } { $arguments }
enumeration = { $first }, { $rest }
usage-person = APODO
usage-person-reason = APODO [motivo]
usage-duration = [10m]
usage-reason = [motivo]
usage-value = VALOR
label-person = Apodo o código
label-messages = Mensajes, por ejemplo 17, 4-90 o all
label-duration = Duración, por ejemplo 30s, 10m o 2h
label-count = Solo esta cantidad de mensajes, los más recientes
label-reason = Motivo
label-confirm = Para un dominio: continuar, aunque afecte a los habituales y miembros de los que se me avisó
more-title = Más acciones
more-label = Acción
adhoc-bad-action = La acción debe ser execute, complete o cancel.

switch-title =
    { $name ->
        [slow_mode] Ajustar el modo lento
        [premoderation] Ajustar la moderación previa
        [shield] Ajustar el escudo
        [spam_filter] Ajustar el filtro de spam
        [newcomer_links] Ajustar los enlaces de recién llegados
       *[other] Ajustar: { $title }
    }
switch-locked = El operador bloqueó este ajuste. { $state }

warn-title = Advertir a alguien, en privado
warn-done = Se advirtió a:
kick-title = Expulsar a alguien de la sala
kick-done = Se expulsó a:
target-absent = No se hizo nada, porque esta persona no está en la sala:

timeout-title = Silenciar a alguien por un tiempo
timeout-usage = APODO [10m] [motivo]
timeout-done = Se silenció durante { $duration } a:
timeout-of-admin = No se puede silenciar a un administrador. Quítale primero ese rango.
timeout-full = Esta sala alcanzó su máximo de personas silenciadas. Usa un veto, o activa la cola.
untimeout-title = Quitar el silencio a alguien
untimeout-done = Se quitó el silencio a:

ban-title = Vetar a alguien
ban-hint = {"   "}!mod ban APODO 1d termina por sí solo, y !mod ban *@example.com es para un dominio entero
ban-done = Se vetó a:
ban-done-for = Se vetó durante { $duration } a:
ban-of-own-domain = No se hizo nada: eso también te sacaría de la sala a ti, o a alguien de rango igual o superior al tuyo.
ban-full = Esta sala alcanzó su máximo de vetos temporales.
unban-title = Levantar un veto
unban-done = Se levantó el veto a:

banall-title = Vetar a alguien en todas las salas vinculadas, y purgar sus mensajes de las últimas 24 horas
banall-needs-admin = Solo un administrador o un propietario de la sala de moderadores puede hacer eso.
banall-begun = Vetando en todas las salas vinculadas:
banall-done = Salas que vetaron a esta persona: { $count }. Escribe !mod unbanall y el nombre para deshacerlo.
banall-failed = Eso no se permitió en:
unbanall-title = Levantar un veto de ese tipo
unbanall-begun = Levantando el veto en todas las salas vinculadas:
unbanall-done = Salas que levantaron el veto: { $count }.

reports-title = Listar las denuncias
reports-action-label = Déjalo vacío para ver las denuncias, o escribe "on" u "off"
reports-heading =
    { $count ->
        [0] No hay denuncias en espera.
       *[other] Casos en espera: { $count }. Actúa como siempre, o escribe !mod dismiss y el código.
    }
reports-are-off = Las denuncias están desactivadas aquí. Escribe !mod reports on.
dismiss-title = Desestimar las denuncias sobre alguien, y deshacer sus efectos
dismiss-own = Otro moderador debe decidir sobre las denuncias contra ti.
dismiss-done = Se desestimaron las denuncias sobre:
dismiss-not-restored = Sus mensajes siguen en la cola.

purge-title = Retirar los mensajes que alguien envió en la última hora
purge-hint = {"   "}!mod purge APODO 5 retira sus últimos cinco, y !mod purge APODO 1d los de las últimas 24 horas
purge-begun = Purgando los mensajes de:
purge-begun-in-queue = Purgando solo la cola, porque { $why }:
purge-done =
    { $failed ->
        [0] Purga terminada. Mensajes retirados: { $retracted }; rechazados: { $rejected }.
       *[other] Purga terminada. Mensajes retirados: { $retracted }; rechazados: { $rejected }; errores: { $failed }.
    }
purge-impossible = No se puede retirar nada: { $why }.
purge-cut-short = Solo se buscó en los últimos { $most } mensajes de la sala.
missing-module = el servidor no ha cargado { $module }
missing-modules = el servidor no ha cargado { $first } ni { $second }
missing-occupant-ids = el servidor tiene desactivado muc_occupant_id
missing-archive = esta sala no archiva los mensajes

trust-title = Confiar en alguien, que conserva la voz aunque salga y vuelva a entrar
trust-done = Ahora de confianza:
trust-full = Esta sala alcanzó su máximo de cuentas de confianza. Convierte algunas en miembros.
untrust-title = Quitar esa confianza
untrust-done = Se quitó la confianza a:

who-title = Mostrar la situación y los antecedentes de alguien aquí
who-heading = Acerca de:
who-role =
    { $role ->
        [moderator] En la sala, como moderador.
        [participant] En la sala.
        [visitor] En la sala, sin voz.
       *[none] No está en la sala.
    }
who-affiliation =
    { $affiliation ->
        [owner] Propietario.
        [admin] Administrador.
        [member] Miembro.
        [outcast] Vetado.
       *[none] Invitado.
    }
who-ban-ends = El veto termina en { $left }.
who-regular = Habitual.
who-recent = Recién llegado, que apenas empieza a hablar aquí.
who-stranger = Recién llegado.
who-trusted = De confianza.
who-voiced = Recibió voz.
who-timed-out = Silenciado durante { $left } más.
who-network-timed-out = Su red está silenciada durante { $left } más.
who-network-banned = Su red está vetada. Darle confianza libera solo a esta persona.
who-waiting = Mensajes en espera de revisión: { $count }.
who-other-names = Otros nombres recientes:
who-record =
    { $count ->
        [0] Nada en el registro.
       *[other] En el registro, empezando por lo más reciente:
    }

timeouts-title = Listar a las personas silenciadas
timeouts-heading =
    { $count ->
        [0] No hay nadie silenciado.
       *[other] Silenciados: { $count }
    }
bans-title = Listar a las personas vetadas
bans-heading =
    { $count ->
        [0] No hay nadie vetado.
       *[other] Vetados: { $count }
    }
trusted-title = Listar a las personas de confianza
trusted-heading =
    { $count ->
        [0] La lista de personas de confianza está vacía.
       *[other] De confianza: { $count }
    }
list-item-with-end = { $name }, durante { $left } más

log-title = Listar las últimas acciones
log-usage = [cantidad]
log-label = Cuántas
log-bad-count = Indica cuántas acciones listar, por ejemplo 50. El registro guarda 100.
log-empty = El registro está vacío.
log-heading = Las últimas acciones, empezando por la más reciente:
log-heading-with-duration = { $heading } durante { $duration }
log-operator = el operador
log-reporters = quienes denunciaron
log-admin-outside = un administrador fuera de la sala
log-named-by-address = alguien indicado por su dirección
log-accounts =
    { $count ->
        [one] { $count } cuenta
       *[other] { $count } cuentas
    }

sweep-title = Vetar las cuentas de un ataque
sweep-label = Déjalo vacío para ver las cuentas, y luego escribe "confirm", o "spare" y a quién dejar fuera del barrido
sweep-how-to = Escribe !mod sweep para ver las cuentas, y luego !mod sweep confirm. Para dejar algunas fuera del barrido, escribe antes !mod sweep spare y el número de un grupo, una dirección o un apodo.
sweep-nothing = No hay ninguna oleada que barrer.
sweep-listing = Cuentas en la oleada: { $count }. Lee lo que publicaron: los grupos más pequeños van primero, y pueden ser legítimos.
sweep-group =
    Grupo { $number }, { $count ->
        [one] { $count } cuenta
       *[other] { $count } cuentas
    }:
sweep-posted-by = Publicado por:
sweep-suspect-with-additions = { $account }, que añadió: { $words }
sweep-first-suspect = { $account }, que lo publicó primero
sweep-nobody-spared = No se dejó a nadie fuera del barrido, por esto:
sweep-not-shown = Cuentas no mostradas, que quedan para el próximo barrido: { $count }.
sweep-question = Escribe !mod sweep confirm para vetar las cuentas mostradas ({ $count }) y purgar sus mensajes. Para dejar algunas fuera del barrido, escribe antes !mod sweep spare y el número de un grupo, una dirección o un apodo.
sweep-no-such-group = No se hizo nada: la oleada no tiene un grupo { $number }.
sweep-spared = Cuentas fuera del barrido: { $count }. Quedan en la oleada: { $left }.
sweep-left = Cuentas que quedan en la oleada: { $count }. Escribe !mod sweep para verlas.
sweep-reason = Participó en un ataque
sweep-begun = Cuentas que se están barriendo: { $count }.
sweep-done = Barrido terminado. Cuentas vetadas: { $banned }; errores: { $failed }. Mensajes retirados: { $retracted }; rechazados: { $rejected }.
sweep-done-without-purge = Barrido terminado. Cuentas vetadas: { $banned }; errores: { $failed }. { $why }

spam-title = Eliminar como spam los mensajes de alguien, silenciar a esa persona y entrenar el filtro
spam-usage = APODO [1d] [motivo]
spam-done = Se silenció durante { $duration }, por spam, a:
spam-lesson = Lección { $number }:
spam-text-gone = Un mensaje suyo que la sala ya no tiene.
spam-how-to-forget = Para deshacerlo, escribe !mod filter forget y el número de la lección, y luego !mod untimeout.
spam-no-lesson = El filtro no aprendió nada nuevo: no encontró ningún texto suyo lo bastante largo y distinto de la conversación de la sala.
spam-filter-is-off = El filtro de spam está desactivado aquí, y no aprendió nada. Escribe !mod filter on.

filter-title = Mostrar lo que ha aprendido el filtro de spam
filter-label = Déjalo vacío, o escribe "forget" y el número de una lección
filter-how-to = Después de forget, indica los números de las lecciones, o all.
filter-shared = Sus lecciones se comparten entre todas las salas de este servicio.
filter-shared-with-linked = Sus lecciones se comparten entre las salas vinculadas a la misma sala de moderadores.
filter-learnt = Lecciones: { $lessons }. Mensajes legítimos para comparar: { $honest }.
filter-has-model = Retiene los textos parecidos a los de sus lecciones, y otros nuevos del mismo tipo.
filter-lacks-model = Solo retiene los textos parecidos a los de sus lecciones. Para reconocer otros nuevos necesita 10 lecciones y 30 mensajes legítimos.
filter-score = Retenidos: { $held }. Con razón, porque se rechazaron: { $rejected }. Por error, porque se aceptaron: { $accepted }. No detectados, y eliminados después: { $missed }.
filter-lesson = Lección { $number }: hace { $ago }
filter-no-such-lesson = Esa lección no existe. Escribe !mod filter para ver las últimas.
filter-forgotten = Lecciones olvidadas: { $count }.

allow-title = Permitir que los recién llegados enlacen a un sitio
disallow-title = Retener los enlaces de recién llegados a un sitio, aunque los habituales lo usen
allowed-title = Listar los sitios que los moderadores han permitido o no
allowed-heading = Sitios sobre los que han decidido los moderadores: { $count }. Los demás pasan cuando tres habituales o miembros los han enlazado.
usage-site = SITIO
label-sites = Sitios, por ejemplo example.org
site-malformed = Indica un sitio, por ejemplo example.org.
site-allowed = { $site } está permitido
site-accepted = { $site } estaba en un mensaje aceptado
site-disallowed = { $site } no está permitido
sites-full = Esta sala alcanzó su máximo de sitios permitidos o no permitidos.
sites-unused = Eso solo tiene efecto después de !mod links familiar.

block-title = Bloquear palabras, frases o sitios
block-hint = {"   "}!mod block tea*, green tea, pots.example, /t.a/ bloquea cuatro entradas, y !mod block !teacher crea una excepción
block-done = Entradas añadidas a las palabras bloqueadas: { $count }
block-unchanged = Eso ya está en la lista.
unblock-title = Quitar entradas de esa lista
unblock-done = Entradas quitadas de las palabras bloqueadas: { $count }
unblock-unchanged = Eso no está en la lista de la sala. Escribe !mod blocked para verla.
blocked-title = Listar las palabras bloqueadas
blocked-usage = [parte de una]
blocked-label = Solo las que contengan esto
blocked-heading =
    { $global ->
        [0] Palabras bloqueadas, empezando por la más reciente: { $count }
       *[other] Palabras bloqueadas, empezando por la más reciente: { $count }. El operador tiene { $global } más, para todas las salas.
    }
blocked-in-moderators-room = Las de la sala de moderadores también están bloqueadas.
usage-words = PALABRAS
label-words = Palabras, frases o sitios, uno por línea
words-missing = Indica una palabra, o varias separadas por comas.

held-title = Listar los mensajes retenidos, o mostrar uno
held-usage = [ID]
held-label = Déjalo vacío para verlos todos, o escribe un ID
accept-title = Publicar mensajes retenidos
reject-title = Rechazar mensajes retenidos
decide-usage = ID [motivo]
