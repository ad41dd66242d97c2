### German. Machine-made from en.ftl, and not reviewed by a native speaker.

duration-days = { $count } d
duration-hours = { $count } h
duration-minutes = { $count } min
duration-seconds = { $count } s

value-refused = Erwartet: { $expected }
value-refused-in-lower-case = erwartet: { $expected }
expected-choice = { $others } oder { $last }
expected-count = eine ganze Zahl von { $min } bis { $max }
expected-count-from = eine ganze Zahl ab { $min }
expected-min-for-minutes = "min" für Minuten, da "m" auch Monate heißen könnte
expected-number = eine Zahl von { $min } bis { $max }
expected-number-without-comma = eine Zahl von { $min } bis { $max }, mit Dezimalpunkt statt Komma
expected-period = Sekunden oder eine Dauer wie "2 minutes"
expected-period-within = eine Dauer von { $min } bis { $max } Sekunden
expected-whole-seconds = ganze Sekunden ab 0

choice-off = Aus
choice-on = An
setting-confirmation = { $title }: { $summary }

stanza-too-deep = Elemente dürfen höchstens { $depth } Ebenen tief verschachtelt sein
stanza-only-forgery = Nur der Raum darf diesen Inhalt senden
join-without-nickname = Ein Spitzname ist nötig

invitation-from-banned = Du bist in diesem Raum gesperrt
invitation-from-outside = Betritt diesen Raum, bevor du andere einlädst
invitation-reason-too-long = Dein Grund ist zu lang: höchstens { $limit } Bytes

voice-request-repeated = Die Moderatoren haben deine Bitte um Rederecht schon erhalten
voice-request-too-many = Zu viele bitten um Rederecht, bitte versuch es später noch einmal

retraction-fallback = /me hat eine Nachricht zurückgezogen

limit-overactive = Im Raum ist gerade zu viel los, bitte versuch es später noch einmal
limit-too-fast = Du sendest zu schnell, bitte versuch es gleich noch einmal
limit-lookups = Zu viele Anfragen an diesen Teilnehmer, bitte versuch es später noch einmal
limit-invitations = Zu viele Einladungen, bitte versuch es später noch einmal
limit-still-waiting = Du wartest noch auf Einlass in diesen Raum
limit-silenced-meanwhile = Deine Nachricht wurde nicht gesendet, weil du das Rederecht verloren hast, bevor sie an der Reihe war
limit-purged-meanwhile = Ein Moderator hat deine Nachricht entfernt, bevor sie an der Reihe war
limit-line-full = Zu viele warten auf diesen Raum, bitte versuch es später noch einmal

limit-nickname-characters = Dein Spitzname ist zu lang: höchstens { $limit } Zeichen
limit-nickname-bytes = Dein Spitzname ist zu lang: höchstens { $limit } Bytes
limit-message-bytes = Deine Nachricht ist zu lang: höchstens { $limit } Bytes
limit-message-lines =
    Deine Nachricht ist zu lang: höchstens { $limit ->
        [one] { $limit } Zeile
       *[other] { $limit } Zeilen
    }
limit-message-payload = Deine Nachricht ist zu lang: höchstens { $limit } Bytes zusätzlich zum Text
limit-status-bytes = Dein Status ist zu lang: höchstens { $limit } Bytes
limit-status-lines =
    Dein Status ist zu lang: höchstens { $limit ->
        [one] { $limit } Zeile
       *[other] { $limit } Zeilen
    }
limit-status-payload = Dein Status ist zu lang: höchstens { $limit } Bytes zusätzlich zum Text

rate-title = Rate
rate-help = Rate des Raums festlegen: Ereignisse pro Sekunde oder "default"
rate-label = Nachrichten pro Sekunde
rate-description-room = Für alle Gäste zusammen, bis zu { $max }. Bleibt das Feld leer, gilt die Vorgabe des Servers: { $default }.
rate-description-account = Für jeden Gast, bis zu { $max }. Bleibt das Feld leer, gilt die Vorgabe des Servers: { $default }.
rate-summary-room-own = { $rate } pro Sekunde für alle Gäste zusammen; der Raum hat einen eigenen Wert
rate-summary-room-default = { $rate } pro Sekunde für alle Gäste zusammen; der Raum folgt der Vorgabe
rate-summary-account-own = { $rate } pro Sekunde für jeden Gast; der Raum hat einen eigenen Wert
rate-summary-account-default = { $rate } pro Sekunde für jeden Gast; der Raum folgt der Vorgabe

slow-mode-too-soon =
    Der langsame Modus erlaubt eine Nachricht { $seconds ->
        [one] pro Sekunde
       *[other] alle { $seconds } Sekunden
    }. Versuch es in { $left ->
        [one] { $left } Sekunde
       *[other] { $left } Sekunden
    } noch einmal.

slow-mode-title = Langsamer Modus
slow-mode-help = Langsamen Modus festlegen: Sekunden, eine Dauer wie "2 minutes", 0 für aus oder "default"
slow-mode-disco-label = Sekunden zwischen Nachrichten
slow-mode-label = Langsamer Modus (Sekunden)
slow-mode-description =
    So viele Sekunden wartet jeder zwischen zwei Nachrichten, bis zu { $max }. Auch eine Dauer wie 2m geht. { $floor ->
        [0] 0 schaltet ihn aus.
       *[other] Dieser Server verlangt mindestens { $floor }.
    }
slow-mode-no-duration =
    Der langsame Modus des Raums steht jetzt auf 0, denn das ist keine Dauer:
    { $quote }
    Gib ganze Sekunden an oder eine Dauer wie 2m oder 1h 30m.
slow-mode-summary-own =
    { $seconds ->
        [0] nicht aktiv; der Raum hat einen eigenen Wert
       *[other] { $seconds } s aktiv; der Raum hat einen eigenen Wert
    }
slow-mode-summary-default =
    { $seconds ->
        [0] nicht aktiv; der Raum folgt der Vorgabe
       *[other] { $seconds } s aktiv; der Raum folgt der Vorgabe
    }

terms-title = Nutzungsbedingungen
terms-help = Nutzungsbedingungen festlegen und bekannt geben; "" löscht sie
terms-label = Nutzungsbedingungen
terms-description = Jeder sieht sie beim Betreten. Höchstens { $limit } Bytes.
terms-not-text = Die Nutzungsbedingungen müssen Text sein
terms-too-long = Die Nutzungsbedingungen sind { $bytes } Bytes lang, erlaubt sind { $limit }
terms-summary = { $bytes } Bytes
terms-summary-none = keine eigenen
terms-set = Die Nutzungsbedingungen sind festgelegt
terms-cleared = Die Nutzungsbedingungen sind gelöscht
terms-unchanged = Die Nutzungsbedingungen sind unverändert

audience-title = Publikum
audience-help = Stille Gäste bei mehr als so vielen Teilnehmern ausblenden; 0 für nie, oder "default"
audience-label = Stille Gäste bei mehr als so vielen Teilnehmern ausblenden
audience-description = Ein Gast erscheint dann mit seiner ersten Nachricht. 0 schaltet das aus. Ohne Wirkung, wenn der Raum nur für Mitglieder ist oder allen die Adressen zeigt.
audience-summary = bei mehr als { $occupants } Teilnehmern werden stille Gäste ausgeblendet
audience-summary-off = alle werden angezeigt

premoderation-title = Vorabmoderation
premoderation-help = Wählen, was zur Prüfung zurückgehalten wird: "off", "submissions" oder "unaffiliated"
premoderation-label = Nachrichten bis zur Freigabe durch einen Moderator zurückhalten
premoderation-description = Nur in einem moderierten Raum gibt es Besucher, die etwas einreichen können, und ihr Client muss das unterstützen
premoderation-off = Aus
premoderation-submissions = Nachrichten, die Besucher einreichen
premoderation-unaffiliated = Alle Nachrichten von Nichtmitgliedern, denen kein Rederecht erteilt wurde

shield-mode-title = Schutzschild
shield-mode-help = Neulinge am Schreiben hindern: "on", "off" oder "auto" für die Dauer eines Angriffs
shield-mode-label = Schutzschild gegen Angriffe
shield-mode-description = Solange er aktiv ist, schreiben Stammgäste wie gewohnt. Neulinge können lesen, brauchen zum Schreiben aber eine Freigabe
shield-mode-off = Aus
shield-mode-auto = Aktiv bei einem Angriff
shield-mode-on = Immer aktiv

spam-filter-title = Spamfilter
spam-filter-help = Nachrichten von Neulingen zurückhalten, die dem ähneln, was Moderatoren entfernt haben: "on" oder "off"
spam-filter-label = Spamfilter
spam-filter-description = Lernt aus dem, was Moderatoren entfernen, und hält solche Nachrichten von Neulingen zur Prüfung zurück

links-title = Links von Neulingen
links-help = Wählen, welche Links von Neulingen durchgehen: "allow" für alle, "familiar" für Websites, die Stammgäste nutzen, oder "hold" für keine
links-label = Links und Bilder von Neulingen
links-description = Was nicht durchgeht, wird zur Prüfung zurückgehalten
links-allow = Alle gehen durch
links-familiar = Links zu bekannten Websites gehen durch
links-hold = Keine gehen durch

words-title = Blockierte Wörter
words-help = Die blockierten Wörter des Raums durch diese Liste ersetzen, mit Kommas dazwischen
words-description = Ein Eintrag pro Zeile: ein Wort, eine Wortfolge, tee* für beliebige Buchstaben, eine Website, ein /regulärer Ausdruck/ oder !wort als Ausnahme
words-summary =
    { $count ->
        [one] { $count } Eintrag
       *[other] { $count } Einträge
    }
words-too-many = Eine Liste hat höchstens { $entries } Einträge und { $bytes } Bytes.
words-entry-too-long = Das ist länger als { $limit } Zeichen oder enthält ein Steuerzeichen. Trenne Einträge mit Kommas.
words-entry-empty = Das würde auf jeden Text passen oder auf keinen:
words-expression-malformed = Das ist kein regulärer Ausdruck ({ $why }):
words-expressions-too-large = Reguläre Ausdrücke dürfen zusammen { $limit } Zeichen haben, jede Wiederholung ausgeschrieben. Ersetze einige durch Wörter und *.
words-classes-too-wide = Reguläre Ausdrücke dürfen { $limit } Klassen mit fast allen Zeichen haben, etwa \p{"{L}"} oder [\s\S]. Nimm für einige stattdessen . oder \w.
words-action-title = Nachricht mit blockiertem Wort
words-action-help = Wählen, was mit einer Nachricht mit blockiertem Wort geschieht: "refuse" oder "hold"
words-action-label = Eine Nachricht mit einem blockierten Wort
words-action-description = Privatnachrichten, Spitznamen und Statustexte können nicht warten und werden immer abgewiesen
words-action-refuse = Wird abgewiesen
words-action-hold = Wird zur Prüfung zurückgehalten
protection-title = Schutz der Spitznamen von Moderatoren
protection-help = Spitznamen von Gästen abweisen, die wie der eines Moderators aussehen: "on" oder "off"
protection-label = Spitznamen von Moderatoren schützen
protection-description = Gäste können keinen Spitznamen wählen, der wie der eines Moderators aussieht, auch wenn dieser nicht da ist

switch-editors-title = Einstellungen ändern dürfen
switch-editors-help = Wählen, wer mit !mod Warteschlange, Schutzschild und langsamen Modus einstellen darf: "moderators" oder "owners"
switch-editors-label = Wer Einstellungen mit !mod ändern darf
switch-editors-description = Etwa den langsamen Modus und die Warteschlange
switch-editors-moderators = Moderatoren
switch-editors-owners = Nur Besitzer

reports-setting-title = Meldungen
reports-help = Teilnehmer dürfen den Moderatoren Nachrichten melden: "on" oder "off"
reports-label = Meldungen annehmen
reports-description = Jeder kann mit !report auf eine Nachricht antworten. Drei etablierte Teilnehmer können einem Neuling eine Auszeit geben.

link-title = Moderatorenraum
link-help = Den Raum mit einem Raum nur für Mitglieder verknüpfen, über dessen Adresse; "none" für keinen, oder "default"
link-description =
    Die Adresse eines Raums dieses Dienstes, der nur für Mitglieder ist und auch dir gehört. Seine Mitglieder moderieren diesen Raum dann von dort aus. { $defaults ->
        [0] Lass das Feld leer, wenn du keinen willst.
       *[other] Lass das Feld leer für den des Servers, oder tippe none für keinen.
    }
link-malformed = Das ist keine Raumadresse.
link-other-service = Es muss ein Raum desselben Dienstes sein.
link-of-moderators-room = Ein Moderatorenraum kann nicht selbst einen haben.
link-needs-owner = Auch jener Raum muss dir gehören.
link-needs-members-only = Jener Raum muss dauerhaft und nur für Mitglieder sein.
link-to-linked-room = Jener Raum hat selbst einen Moderatorenraum.
link-full = Mit jenem Raum lassen sich keine weiteren Räume verknüpfen.
link-ended = { $room } ist nicht mehr mit dem Moderatorenraum { $moderators_room } verknüpft. Dieser wurde gelöscht oder ist nicht mehr nur für Mitglieder.
link-reserved = Nur ein Admin des Servers kann diesen Raum erstellen

in-room = In { $room }:
digest-held = Zur Prüfung zurückgehalten. { queue-how-to }
digest-goes-on = … und { $count } mehr. Tippe !queue, !mod reports oder !mod log.
link-missing = { $room } ist nicht mit diesem Moderatorenraum verknüpft.
linked-none = Mit diesem Raum ist noch keiner verknüpft.
linked-room-unknown = Kein verknüpfter Raum heißt so. Verknüpft sind:
linked-which-room = Nichts wurde getan. Nenne den Raum, etwa so: { $example }
linked-name-unknown = Das trifft in den verknüpften Räumen auf niemanden mit diesem Namen zu.
linked-nothing-waits = In den verknüpften Räumen wartet nichts.
linked-help = Hier gilt ein Befehl für den Raum, zu dem die beantwortete Nachricht, die ID oder der Spitzname gehört. Sonst nenne den Raum, etwa so: !mod in lobby slow 10. Ohne Raum gelten block und unblock für alle Räume. Verknüpft sind:
reply-to-no-post = Nichts wurde getan: In dieser Nachricht geht es um niemanden. Nenne die Person, etwa @Eve.
reply-or-id = Nichts wurde getan: Du hast auf Nachricht { $id } geantwortet, aber andere genannt. Schreib einen Grund hinter die ID.

report-thanks = Danke. Nur die Moderatoren sehen deine Meldung über:
report-how-to = Nichts wurde gemeldet. Antworte auf eine Nachricht mit !report und deinem Grund, oder tippe !report, einen Spitznamen und deinen Grund.
report-misplaced = Nichts wurde gemeldet oder gesendet: !report muss am Anfang der Nachricht stehen.
report-unclear = Nichts wurde gemeldet: Damit könnten mehrere Personen gemeint sein. Antworte mit !report auf eine Nachricht der Person.
report-reply-or-name = Nichts wurde gemeldet: Damit könnte die Nachricht oder jemand anderes gemeint sein. Setz @ vor den Namen oder -- vor deinen Grund.
report-author-unknown = Nichts wurde gemeldet: Der Raum weiß nicht, von wem diese Nachricht ist. Tippe !report und den Spitznamen, ohne Zitat.
report-unknown = Der Raum kennt niemanden mit dieser ID.
report-of-oneself = Du kannst dich nicht selbst melden.
report-from-outside = Betritt diesen Raum, bevor du dort jemanden meldest.
report-while-timed-out = Während deiner Auszeit kannst du niemanden melden.
report-malformed = Eine Meldung braucht ein <occupant-id/> und ein <report/> mit einem Grund
report-too-fast = Zu viele Meldungen, bitte versuch es später noch einmal
report-full = Zu viele Meldungen warten auf die Moderatoren. Versuch es später noch einmal.
report-reason-spam = Spam
report-reason-abuse = Missbrauch
case-heading = { $handle } wurde vor { $ago } gemeldet.
case-line = { $handle } wurde gemeldet:
case-latest-message = Letzte Nachricht der Person:
case-reports = Meldungen: { $count }
case-someone = jemandem
case-has-silenced = Diese Meldungen haben eine Auszeit ausgelöst.
case-how-to = Geh wie gewohnt vor, etwa mit !mod timeout { $handle }, oder tippe !mod dismiss { $handle }
reports-wait = Gemeldet und noch von keinem Moderator geprüft: { $count }. Tippe !mod reports.
take-down = Nach mehreren Meldungen hat dieser Neuling eine Auszeit von { $duration }. Um alles rückgängig zu machen, tippe !mod dismiss { $handle }
take-down-begun = Seine Nachrichten kommen in die Warteschlange.
take-down-impossible = Seine Nachrichten bleiben im Raum, weil { $why }.
take-down-busy = Seine Nachrichten bleiben im Raum, weil frühere Bereinigungen noch laufen.
take-down-full = Mehrere Personen haben { $handle } gemeldet, aber dieser Raum kann keine weiteren Auszeiten speichern.
take-down-reason = Von mehreren Personen gemeldet, wartet auf einen Moderator

queue-disabled = Dieser Raum nimmt keine Nachrichten zur Prüfung an
queue-stopped = Es ist kein Moderator da, der deine Nachricht prüfen könnte
queue-unattended = Nachrichten muss hier ein Moderator freigeben, und es ist keiner da. Versuch es später noch einmal.
queue-has-voice = Du hast Rederecht: Sende deine Nachricht, ohne um Prüfung zu bitten
queue-muted = Du darfst in diesem Chat zurzeit nicht schreiben
queue-no-text = Nachrichten muss hier ein Moderator freigeben, daher lassen sich nur Nachrichten mit Text senden
queue-needs-body = Eine eingereichte Nachricht braucht einen Text (body)
queue-bad-markup = Erwartet: ein <x/>, entweder leer oder mit einer action vom Typ 'cancel' und einer id
queue-not-well-formed = Diese Nachricht ist nicht wohlgeformt
queue-too-large = Diese Nachricht ist zu groß, um sie zur Prüfung zurückzuhalten
queue-account-full = Von dir wartet schon zu viel auf Prüfung. Versuch es später noch einmal.
queue-too-many-cancellations = Du hast zu viele Nachrichten zurückgenommen. Versuch es später noch einmal.
queue-too-many-copies = Viele Nachrichten wie diese warten schon auf einen Moderator. Sag es mit eigenen Worten.
queue-room-full = In diesem Raum warten zu viele Nachrichten auf Prüfung. Versuch es später noch einmal.
queue-component-full = Auf diesem Server warten zu viele Nachrichten auf Prüfung. Versuch es später noch einmal.
queue-storage = Die Warteschlange konnte nicht gespeichert werden. Versuch es später noch einmal.
queue-nothing-to-retract = Du hast hier keine neuere Nachricht, die du zurückziehen könntest. Eine ältere kann ein Moderator entfernen.
queue-filtered = Ein anderer Filter des Raums hat die Nachricht abgewiesen
queue-missing = Das müsste ein Moderator freigeben, und dieser Server hat dafür keine Warteschlange

queue-pending = Deine Nachricht wartet auf einen Moderator.
queue-outcome =
    { $outcome ->
        [accepted] Deine Nachricht wurde freigegeben.
        [rejected] Deine Nachricht wurde abgelehnt.
        [cancelled] Deine Nachricht wurde zurückgenommen.
        [replaced] Deine Nachricht wurde durch eine Korrektur ersetzt.
       *[error] Deine Nachricht wurde nicht veröffentlicht. { $cause }
    }
queue-moderator-says = Der Moderator sagt:
queue-may-have-gone-out = Vielleicht hat der Raum sie schon erhalten, kurz bevor der Server anhielt.
ended-expired = Kein Moderator hat rechtzeitig entschieden.
ended-unattended = Alle Moderatoren, die Nachrichten prüfen, sind gegangen.
ended-removed = Der Absender wurde aus dem Raum entfernt.
ended-disabled = Die Moderation wurde ausgeschaltet.
ended-destroyed = Der Raum wurde gelöscht.
ended-refused = Ein anderer Filter des Raums hat sie abgewiesen.
ended-displaced = Es warteten zu viele Nachrichten von Neulingen.

queue-waits = Nachricht { $id } wartet auf Prüfung. Tippe !accept { $id } oder !reject { $id } [Grund]
queue-how-to = Tippe !accept ID, !reject ID [Grund] oder, um eine ganz zu lesen, !queue ID.
queue-summary =
    { $count ->
        [0] Keine Nachricht wartet auf Prüfung.
        [one] { $count } Nachricht wartet auf Prüfung. { queue-how-to }
       *[other] { $count } Nachrichten warten auf Prüfung. { queue-how-to }
    }
queue-digest =
    { $count ->
        [one] { $count } weitere Nachricht wartet auf Prüfung: { $ids }. { queue-how-to }
       *[other] { $count } weitere Nachrichten warten auf Prüfung: { $ids }. { queue-how-to } Als ID geht auch ein Bereich oder all.
    }
queue-line =
    { $id }{ $extras ->
        [0] {""}
       *[other] {" "}(mehr als Text)
    }{ $doubts ->
        [0] {""}
       *[other] {" "}(vielleicht schon veröffentlicht)
    }{ $sent ->
        [1] {""}
       *[other] {" "}({ $sent }-mal gesendet)
    } von { $nick }: { $text }
queue-also-carries = Sie enthält außerdem:
queue-copies = Kopien von anderen Neulingen: { $count }.
queue-copies-follow =
    { $outcome ->
        [accepted] Kopien: { $count }. Die mit gleichem Wortlaut werden auch veröffentlicht, alle anderen warten auf Prüfung.
       *[rejected] Mit ihr abgelehnte Kopien: { $count }.
    }
queue-accepted-before-crash = Sie wurde kurz vor einem Absturz freigegeben und ist vielleicht schon veröffentlicht.
payload-body = weiterer Text: { $words }
payload-correction = Korrektur der Nachricht: { $words }
payload-attachment = Anhang: { $words }
payload-formatted = formatierter Text: { $words }
payload-encrypted = verschlüsselter Inhalt: { $words }
payload-other = { $name }: { $words }
queue-settled =
    { $count ->
        [1] { $outcome ->
            [accepted] Nachricht { $ids } wurde freigegeben.
            [rejected] Nachricht { $ids } wurde abgelehnt.
            [cancelled] Nachricht { $ids } wurde zurückgenommen.
            [replaced] Nachricht { $ids } wurde durch eine Korrektur ersetzt.
           *[error] Nachricht { $ids } wurde nicht veröffentlicht. { $cause }
        }
       *[other] { $outcome ->
            [accepted] Die Nachrichten { $ids } wurden freigegeben.
            [rejected] Die Nachrichten { $ids } wurden abgelehnt.
            [cancelled] Die Nachrichten { $ids } wurden zurückgenommen.
           *[error] Die Nachrichten { $ids } wurden nicht veröffentlicht. { $cause }
        }
    }
batch-decided =
    { $outcome ->
        [accepted] { $count ->
            [0] Keine Nachricht wurde freigegeben.
            [1] Nachricht { $ids } wurde freigegeben.
           *[other] { $count } Nachrichten wurden freigegeben: { $ids }.
        }
       *[rejected] { $count ->
            [0] Keine Nachricht wurde abgelehnt.
            [1] Nachricht { $ids } wurde abgelehnt.
           *[other] { $count } Nachrichten wurden abgelehnt: { $ids }.
        }
    }
batch-gone = Nicht in der Warteschlange: { $ids }.
batch-failed =
    { $outcome ->
        [accepted] Nicht freigegeben: { $id }. { $why }
       *[rejected] Nicht abgelehnt: { $id }. { $why }
    }
batch-failed-too =
    { $outcome ->
        [accepted] Auch nicht freigegeben: { $ids }.
       *[rejected] Auch nicht abgelehnt: { $ids }.
    }
queue-not-moderator = Nur Moderatoren in diesem Raum können seine Warteschlange nutzen
queue-not-found = Hier wartet keine solche Nachricht. Vielleicht ist sie schon entschieden, zurückgenommen oder verfallen.
queue-nothing-seen = Hier wartet keine Nachricht, die dir angezeigt wurde. Tippe !queue, um zu sehen, was wartet.
queue-nickname-taken = Der Absender ist gegangen, und jemand anderes hat seinen Spitznamen. Tippe !accept { $id } anyway, um die Nachricht unter einem anderen zu veröffentlichen.
queue-may-be-published = Diese Nachricht wurde vielleicht kurz vor einem Absturz veröffentlicht. Wenn sie im Raum fehlt, tippe !accept { $id } anyway. Sonst lehne sie ab.
queue-edited = Eine zurückgehaltene Nachricht lässt sich nicht bearbeiten. Gib sie unverändert frei oder lehne sie ab.
queue-busy = Eine frühere Entscheidung über viele Nachrichten wird noch ausgeführt. Versuch es gleich noch einmal.
queue-needs-ids = Tippe !accept ID, !reject ID Grund oder !queue
queue-too-many-ids = Das sind zu viele IDs. Nutze Bereiche wie 4-90.
queue-reason-narrows = Nichts wurde getan: Das entscheidet über all diese Nachrichten, egal was danach steht. Zähle die gemeinten IDs auf, oder setz einen Doppelpunkt vor den Grund.
queue-bad-range = Schreib IDs wie 1 2 3 und einen Bereich ohne Leerzeichen, die kleinere ID zuerst, wie 4-90
queue-bad-action = Die Aktion muss 'accept' oder 'reject' sein
queue-decide-needs-id = <decide/> braucht eine id
queue-bad-page = Blättere mit einer Zahl in <max/> und einer ID in <after/>

review-title = Zurückgehaltene Nachrichten prüfen
review-form-title = Nachricht { $id } (wartend: { $count })
review-decision = Entscheidung
review-skip = Später entscheiden
review-accept = Freigeben
review-reject = Ablehnen
review-accept-anyway = Trotzdem freigeben
review-reason = Grund, den der Absender sieht
review-ids = Stattdessen über diese entscheiden, etwa 4-90 oder all
review-left = Nachrichten, die auf Prüfung warten: { $count }
review-bad-action = Die Aktion muss execute, next, complete oder cancel sein
review-needs-id = Das Formular muss sein Feld id zurückgeben

held-by-shield = Sie ist von einem Neuling, und der Schutzschild war aktiv oder mehrere hatten gerade dasselbe gesendet.
held-by-spam-text = Der Spamfilter hat sie zurückgehalten: Sie ähnelt stark einem Text, den Moderatoren entfernt haben.
held-by-spam-model = Der Spamfilter hat sie zurückgehalten: Ihre Wortwahl ähnelt eher entfernten Nachrichten als den üblichen Gesprächen.
held-by-link = Sie ist von einem Neuling und verlinkt eine Website, die Neulinge hier nicht verlinken dürfen.
held-by-attachment = Sie ist von einem Neuling und enthält ein Bild oder eine Datei.
held-by-invitation = Sie ist von einem Neuling und lädt in einen anderen Chat ein.
held-by-reports = Sie wurde nach mehreren Meldungen entfernt. Eine Freigabe veröffentlicht sie wieder, und !mod dismiss beendet auch die Auszeit des Absenders.
held-by-word = Sie enthält ein blockiertes Wort.

spam-refused = Das sieht nach Spam aus, und nur Nachrichten an den Raum können auf einen Moderator warten.
links-refused = Du bist neu hier. Solche Links oder Dateien kannst du daher nur in einer Nachricht an den Raum senden, die ein Moderator dann freigibt.
words-refused = Das enthält ein Wort, das in diesem Raum blockiert ist.
words-nickname-refused = Dieser Spitzname enthält ein Wort, das in diesem Raum blockiert ist. Wähle einen anderen.
protection-refused = Dieser Spitzname ähnelt zu sehr dem eines Moderators. Wähle einen anderen.

shield-repeated = Mehrere Neulinge haben gerade dasselbe gesendet. Sag es mit eigenen Worten, oder versuch es in einer Minute noch einmal.
shield-nickname = Solange der Schutzschild dieses Raums aktiv ist, nutze einen Spitznamen, den du hier schon hast.
shield-raid = Dieser Raum wehrt einen Angriff ab, daher können Neulinge vorerst nur lesen. Versuch es in { $left } noch einmal.
shield-on = Der Schutzschild dieses Raums ist aktiv. Neulinge können nur lesen, bis ein Moderator ihn ausschaltet.
shield-up-by-setting = Der Schutzschild ist aktiv: Er wurde eingeschaltet. Stammgäste schreiben wie gewohnt, Neulinge brauchen eine Freigabe. Er bleibt aktiv, bis er ausgeschaltet wird.
shield-up =
    { $cause ->
        [text] Der Schutzschild ist aktiv: Mehrere Neulinge haben fast denselben Text gesendet.
        [link] Der Schutzschild ist aktiv: Mehrere Neulinge haben denselben Link gesendet.
        [site] Der Schutzschild ist aktiv: Mehrere Neulinge haben Links zur selben Website gesendet.
        [mentions] Der Schutzschild ist aktiv: Mehrere Neulinge haben viele Teilnehmer erwähnt.
       *[sanctions] Der Schutzschild ist aktiv: Moderatoren sind gerade gegen mehrere Neulinge vorgegangen.
    } Stammgäste schreiben wie gewohnt, Neulinge brauchen eine Freigabe. Nach { $quiet } Ruhe schaltet er sich ab.
shield-down = Der Schutzschild ist nach { $lasted } wieder aus. Zurückgehalten: { $held }. Gestoppt: { $stopped }. Noch aufzuräumende Konten: { $suspects }.

not-in-room = Du bist zurzeit nicht mit diesem Chat verbunden
nickname-reserved = Dieser Spitzname ist reserviert
room-failed = Der Raum konnte das nicht verarbeiten
room-gone = Dieser Raum wurde geschlossen, bevor du an der Reihe warst
service-stopping = Der Dienst wird beendet, bitte versuch es später noch einmal
mention = { $nick }: { $text }
signed = von { $by }
signed-with-reason = von { $by }: { $reason }
list-goes-on = … und { $count } mehr.

timeout-explanation = Ein Moderator hat dir eine Auszeit gegeben. Du kannst in { $left } wieder schreiben.
timeout-by-reports = Mehrere Personen haben dich gemeldet. Du kannst wieder schreiben, sobald ein Moderator das geprüft hat, oder in { $left }.
network-timed-out = Ein Moderator hat einem anonymen Zuschauer in deinem Netzwerk eine Auszeit gegeben. Melde dich an, oder schreib in { $left } wieder.
network-banned = Ein Moderator hat einen anonymen Zuschauer in deinem Netzwerk gesperrt. Melde dich an, oder versuch es später noch einmal.
network-too = Das gilt bis zu einen Tag lang auch für andere anonyme Zuschauer im selben Netzwerk.
timeout-ended = Ein Moderator hat deine Auszeit beendet.
warning = Ein Moderator hat dich verwarnt.

rank-needs-moderator = Das kann nur ein Moderator.
rank-needs-admin = Das kann nur ein Admin oder ein Besitzer.
rank-needs-owner = In diesem Raum kann nur ein Besitzer Einstellungen ändern.
rank-too-high = Du kannst nicht gegen jemanden mit gleichem oder höherem Rang vorgehen.
request-too-large = Diese Anfrage ist zu groß.
room-unknown = Diesen Raum gibt es nicht.
command-unknown = Diesen Befehl gibt es nicht. Tippe !mod help.
command-not-loaded = Der Server hat { $module } nicht geladen.
command-twice = Nichts wurde getan. Sende nur einen Befehl pro Nachricht.
command-misplaced = Nichts wurde getan oder gesendet: Ein Befehl muss am Anfang der Nachricht stehen. Um dem Raum einen zu zeigen, setz ihn in `Backticks`.
command-syntax = Tippe { $syntax }
command-not-allowed = Der Raum erlaubt das nicht.
command-not-allowed-for = Der Raum erlaubt das nicht bei:
command-unsaved = Das gilt jetzt, konnte aber nicht gespeichert werden. Bei einem Neustart kann es verloren gehen.
jobs-full = Frühere Bereinigungen laufen noch. Versuch es gleich noch einmal.
argument-too-many = Das sind zu viele Angaben für diesen Befehl.
argument-not-taken = Dieser Befehl kennt die Angabe { $name } nicht.
duration-unreadable = Eine Dauer reicht von 1s bis { $days }d, etwa 30s, 10m oder 2h, und steht direkt hinter dem Namen. Falls das der Grund war, setz -- davor.
duration-needs-unit = Nichts wurde getan. Gib die Dauer mit Einheit an, etwa 2h oder 7d.
duration-not-taken = Dieser Befehl nimmt keine Dauer. Falls das der Grund war, setz -- davor.
count-unreadable = Eine Anzahl ist eine ganze Zahl von 1 bis { $most }, in Ziffern. Falls das der Grund war, setz -- davor.

name-missing = Nenne eine Person.
name-unknown = Niemand mit diesem Namen ist hier, war kürzlich hier oder hat eine wartende Nachricht.
name-not-among = Das trifft auf niemanden zu, den du genannt oder dem du geantwortet hast, oder nicht auf alle.
name-similar = Wenn du eine dieser Personen meinst, nimm das Kürzel statt des Namens.
name-ambiguous =
    { $count ->
        [1] Nichts wurde getan: Das ist zweideutig oder könnte jemanden meinen, der gegangen ist. Wenn du dieses Konto meinst, nimm sein Kürzel statt des Namens.
       *[other] Nichts wurde getan: Dafür kommen { $count } Konten infrage. Nimm stattdessen ein Kürzel.
    }
name-or-reason = Nichts wurde getan: Der Grund beginnt mit einem Namen. Setz @ vor jeden gemeinten Namen oder nimm Kürzel. Oder setz -- vor den Grund.
name-after-duration = Nichts wurde getan. Nenne zuerst alle Namen.
name-too-many =
    { $most ->
        [1] Dieser Befehl nimmt nur einen Namen.
       *[other] Ein Befehl nimmt höchstens { $most } Namen.
    }
name-is-here = { $handle } ist hier:
name-is-waiting = { $handle } schrieb die zurückgehaltene Nachricht { $id }:
name-was-reported = { $handle } wurde gemeldet:
name-was-seen = { $handle } hatte den Namen vor { $ago }:
name-was-noted = { $handle } hatte den Namen früher:
name-is-address = Die Adresse selbst:
name-is-domain = Die ganze Domain:
reply-unknown = Nichts wurde getan: Der Raum weiß nicht, von wem diese Nachricht ist. Nenne die Person, etwa @Eve.
reply-uncertain = Nichts wurde getan: Der Raum weiß nicht sicher, von wem diese Nachricht ist. Wenn du eine dieser Personen meinst, nimm das Kürzel.
reply-or-name = Nichts wurde getan: Damit könnte der Absender der Nachricht oder jemand anderes gemeint sein. Nimm ein Kürzel oder @NAME, oder setz -- vor den Grund.
address-needs-admin = Nur ein Admin kann jemanden per Adresse nennen.
address-malformed = Das ist keine Adresse. Schreib ein Konto als name@example.com und eine ganze Domain als *@example.com.
address-no-domains = Nur ban, unban und purge nehmen eine ganze Domain.
domain-confirm =
    Noch wurde nichts getan: Das würde { $regulars ->
        [one] { $regulars } Stammgast
       *[other] { $regulars } Stammgäste
    } und { $members ->
        [one] { $members } Mitglied
       *[other] { $members } Mitglieder
    } treffen. Um fortzufahren, sende dieselbe Zeile mit confirm am Ende.
domain-confirm-without-shield =
    Noch wurde nichts getan: Das würde { $guests ->
        [one] { $guests } Gast
       *[other] { $guests } Gäste
    } und { $members ->
        [one] { $members } Mitglied
       *[other] { $members } Mitglieder
    } treffen. Um fortzufahren, sende dieselbe Zeile mit confirm am Ende.
domain-confirm-contested = Noch wurde nichts getan. Wenn du die ganze Domain meinst, sende dieselbe Zeile mit confirm am Ende.
domain-or-name = Das ist auch ein Spitzname. Wenn du eine dieser Personen meinst, nimm das Kürzel.

help-title = Zustand des Raums und Befehle anzeigen
help =
    { $state }

    { $commands }
    Sendest du einen Befehl als Antwort, gilt er für den Absender jener Nachricht. Bei mehreren Namen setz vor jeden ein @.
    Setz einen Spitznamen mit Leerzeichen in "Anführungszeichen".
help-counts = In Auszeit: { $timeouts }; mit Vertrauen: { $trusted }
help-line = { $syntax } – { $title }
syntax = { $command } { $arguments }
enumeration = { $first }, { $rest }
usage-person = NAME
usage-person-reason = NAME [Grund]
usage-duration = [10m]
usage-reason = [Grund]
usage-value = WERT
label-person = Spitzname oder Kürzel
label-messages = Nachrichten, etwa 17, 4-90 oder all
label-duration = Dauer, etwa 30s, 10m oder 2h
label-count = Nur so viele der letzten Nachrichten
label-reason = Grund
label-confirm = Bei einer Domain: fortfahren, obwohl es die mir genannten Stammgäste und Mitglieder trifft
more-title = Weitere Aktionen
more-label = Aktion
adhoc-bad-action = Die Aktion muss execute, complete oder cancel sein.

switch-title =
    { $name ->
        [slow_mode] Langsamen Modus einstellen
        [premoderation] Vorabmoderation einstellen
        [shield] Schutzschild einstellen
        [spam_filter] Spamfilter einstellen
        [newcomer_links] Links von Neulingen einstellen
       *[other] Einstellen: { $title }
    }
switch-locked = Der Betreiber hat das fest vorgegeben. { $state }

warn-title = Jemanden privat verwarnen
warn-done = Verwarnt:
kick-title = Jemanden aus dem Raum werfen
kick-done = Hinausgeworfen:
target-absent = Nichts wurde getan, weil diese Person nicht im Raum ist:

timeout-title = Jemandem eine Auszeit geben
timeout-usage = NAME [10m] [Grund]
timeout-done = Auszeit von { $duration }:
timeout-of-admin = Ein Admin kann keine Auszeit bekommen. Entzieh ihm zuerst den Rang.
timeout-full = Dieser Raum kann keine weiteren Auszeiten speichern. Sperre die Person, oder schalte die Warteschlange ein.
untimeout-title = Eine Auszeit beenden
untimeout-done = Nicht mehr in Auszeit:

ban-title = Jemanden sperren
ban-hint = {"   "}!mod ban NAME 1d endet von selbst, und !mod ban *@example.com gilt für eine ganze Domain
ban-done = Gesperrt:
ban-done-for = Für { $duration } gesperrt:
ban-of-own-domain = Nichts wurde getan: Das würde auch dich oder jemanden mit gleichem oder höherem Rang aus dem Raum werfen.
ban-full = Dieser Raum kann keine weiteren befristeten Sperren speichern.
unban-title = Eine Sperre aufheben
unban-done = Nicht mehr gesperrt:

banall-title = Jemanden in allen verknüpften Räumen sperren und seine Nachrichten des letzten Tages bereinigen
banall-needs-admin = Das kann nur ein Admin oder ein Besitzer des Moderatorenraums.
banall-begun = Wird in allen verknüpften Räumen gesperrt:
banall-done = Räume, die die Person gesperrt haben: { $count }. Tippe !mod unbanall und den Namen, um das rückgängig zu machen.
banall-failed = Das war nicht erlaubt in:
unbanall-title = Eine solche Sperre aufheben
unbanall-begun = Die Sperre wird in allen verknüpften Räumen aufgehoben:
unbanall-done = Räume, die die Sperre aufgehoben haben: { $count }.

reports-title = Meldungen auflisten
reports-action-label = Leer lassen, um die Meldungen zu sehen, oder "on" oder "off" eingeben
reports-heading =
    { $count ->
        [0] Keine Meldung wartet.
       *[other] Wartende Fälle: { $count }. Geh wie gewohnt vor, oder tippe !mod dismiss und das Kürzel.
    }
reports-are-off = Meldungen sind hier ausgeschaltet. Tippe !mod reports on.
dismiss-title = Die Meldungen über jemanden verwerfen und ihre Folgen rückgängig machen
dismiss-own = Über Meldungen gegen dich muss ein anderer Moderator entscheiden.
dismiss-done = Verworfen wurden die Meldungen über:
dismiss-not-restored = Die Nachrichten der Person sind noch in der Warteschlange.

purge-title = Nachrichten einer Person aus der letzten Stunde zurückziehen
purge-hint = {"   "}!mod purge NAME 5 nimmt die letzten fünf, und !mod purge NAME 1d die eines Tages
purge-begun = Bereinigung läuft:
purge-begun-in-queue = Nur die Warteschlange wird bereinigt, weil { $why }:
purge-done =
    { $failed ->
        [0] Bereinigt. Nachrichten zurückgezogen: { $retracted }; abgelehnt: { $rejected }.
       *[other] Bereinigt. Nachrichten zurückgezogen: { $retracted }; abgelehnt: { $rejected }; fehlgeschlagen: { $failed }.
    }
purge-impossible = Es lässt sich nichts zurückziehen, weil { $why }.
purge-cut-short = Nur die letzten { $most } Nachrichten des Raums wurden durchsucht.
missing-module = der Server { $module } nicht geladen hat
missing-modules = der Server { $first } und { $second } nicht geladen hat
missing-occupant-ids = der Server muc_occupant_id ausgeschaltet hat
missing-archive = dieser Raum kein Archiv führt

trust-title = Jemandem vertrauen: Rederecht, das auch nach erneutem Betreten gilt
trust-done = Vertrauen erteilt:
trust-full = Dieser Raum kann keinen weiteren Konten vertrauen. Mach einige davon zu Mitgliedern.
untrust-title = Dieses Vertrauen entziehen
untrust-done = Vertrauen entzogen:

who-title = Stellung und Vorgeschichte einer Person in diesem Raum anzeigen
who-heading = Über:
who-role =
    { $role ->
        [moderator] Im Raum, als Moderator.
        [participant] Im Raum.
        [visitor] Im Raum, ohne Rederecht.
       *[none] Nicht im Raum.
    }
who-affiliation =
    { $affiliation ->
        [owner] Besitzer.
        [admin] Admin.
        [member] Mitglied.
        [outcast] Gesperrt.
       *[none] Gast.
    }
who-ban-ends = Die Sperre endet in { $left }.
who-regular = Stammgast.
who-recent = Neuling, schreibt hier erst seit Kurzem.
who-stranger = Neuling.
who-trusted = Genießt Vertrauen.
who-voiced = Hat Rederecht erhalten.
who-timed-out = Noch { $left } in Auszeit.
who-network-timed-out = Das Netzwerk der Person ist noch { $left } in Auszeit.
who-network-banned = Das Netzwerk der Person ist gesperrt. Vertrauen nimmt nur sie davon aus.
who-waiting = Nachrichten, die auf Prüfung warten: { $count }.
who-other-names = Andere Namen in letzter Zeit:
who-record =
    { $count ->
        [0] Nichts im Protokoll.
       *[other] Im Protokoll, neueste zuerst:
    }

timeouts-title = Auflisten, wer in Auszeit ist
timeouts-heading =
    { $count ->
        [0] Niemand ist in Auszeit.
       *[other] In Auszeit: { $count }
    }
bans-title = Auflisten, wer gesperrt ist
bans-heading =
    { $count ->
        [0] Niemand ist gesperrt.
       *[other] Gesperrt: { $count }
    }
trusted-title = Auflisten, wem vertraut wird
trusted-heading =
    { $count ->
        [0] Niemandem wurde Vertrauen erteilt.
       *[other] Mit Vertrauen: { $count }
    }
list-item-with-end = { $name }, noch { $left }

log-title = Die letzten Aktionen auflisten
log-usage = [Anzahl]
log-label = Wie viele
log-bad-count = Erwartet: die Anzahl der Aktionen, etwa 50. Das Protokoll behält 100.
log-empty = Das Protokoll ist leer.
log-heading = Die letzten Aktionen, neueste zuerst:
log-heading-with-duration = { $heading } für { $duration }
log-operator = Betreiberseite
log-reporters = den Meldenden
log-admin-outside = einem Admin außerhalb des Raums
log-named-by-address = eine per Adresse genannte Person
log-accounts =
    { $count ->
        [one] { $count } Konto
       *[other] { $count } Konten
    }

sweep-title = Aufräumen: die Konten eines Angriffs sperren
sweep-label = Leer lassen, um die Konten zu sehen, dann "confirm" eingeben, oder "spare" und wer verschont wird
sweep-how-to = Tippe !mod sweep, um die Konten zu sehen, und dann !mod sweep confirm. Um einige zu verschonen, tippe vorher !mod sweep spare und eine Gruppennummer, eine Adresse oder einen Spitznamen.
sweep-nothing = Es gibt keine Welle zum Aufräumen.
sweep-listing = Konten in der Welle: { $count }. Lies, was sie gesendet haben: Die kleinsten Gruppen stehen zuerst und können harmlos sein.
sweep-group =
    Gruppe { $number }, { $count ->
        [one] { $count } Konto
       *[other] { $count } Konten
    }:
sweep-posted-by = Gesendet von:
sweep-suspect-with-additions = { $account }, mit dem Zusatz: { $words }
sweep-first-suspect = { $account }, hat es zuerst gesendet
sweep-nobody-spared = Niemand wurde verschont, und zwar deswegen:
sweep-not-shown = Nicht angezeigte Konten, die fürs nächste Aufräumen bleiben: { $count }.
sweep-question = Tippe !mod sweep confirm, um die angezeigten Konten ({ $count }) zu sperren und ihre Nachrichten zu bereinigen. Um einige zu verschonen, tippe vorher !mod sweep spare und eine Gruppennummer, eine Adresse oder einen Spitznamen.
sweep-no-such-group = Nichts wurde getan: Die Welle hat keine Gruppe { $number }.
sweep-spared = Verschonte Konten: { $count }. Noch in der Welle: { $left }.
sweep-left = Konten, die noch in der Welle sind: { $count }. Tippe !mod sweep, um sie zu sehen.
sweep-reason = An einem Angriff beteiligt
sweep-begun = Konten, die aufgeräumt werden: { $count }.
sweep-done = Aufgeräumt. Gesperrt: { $banned }; fehlgeschlagen: { $failed }. Nachrichten zurückgezogen: { $retracted }; abgelehnt: { $rejected }.
sweep-done-without-purge = Aufgeräumt. Gesperrt: { $banned }; fehlgeschlagen: { $failed }. { $why }

spam-title = Nachrichten einer Person als Spam entfernen, ihr eine Auszeit geben und den Filter anlernen
spam-usage = NAME [1d] [Grund]
spam-done = Auszeit von { $duration } wegen Spam:
spam-lesson = Lektion { $number }:
spam-text-gone = Eine Nachricht der Person, die der Raum nicht mehr hat.
spam-how-to-forget = Um das zurückzunehmen, tippe !mod filter forget und die Nummer der Lektion, und dann !mod untimeout.
spam-no-lesson = Der Filter hat nichts Neues gelernt: Er fand keinen Text der Person, der lang genug ist und sich von den Gesprächen im Raum abhebt.
spam-filter-is-off = Der Spamfilter ist hier aus und hat nichts gelernt. Tippe !mod filter on.

filter-title = Anzeigen, was der Spamfilter gelernt hat
filter-label = Leer lassen, oder "forget" und die Nummer einer Lektion eingeben
filter-how-to = Gib nach forget die Nummern der Lektionen an, oder all.
filter-shared = Seine Lektionen gelten für alle Räume dieses Dienstes.
filter-shared-with-linked = Seine Lektionen gelten für alle Räume, die mit demselben Moderatorenraum verknüpft sind.
filter-learnt = Lektionen: { $lessons }. Harmlose Nachrichten zum Vergleich: { $honest }.
filter-has-model = Er hält Texte zurück, die seinen Lektionen ähneln, und auch neue dieser Art.
filter-lacks-model = Er hält nur Texte zurück, die seinen Lektionen ähneln. Für neue braucht er 10 Lektionen und 30 harmlose Nachrichten.
filter-score = Zurückgehalten: { $held }. Zu Recht, da abgelehnt: { $rejected }. Zu Unrecht, da freigegeben: { $accepted }. Übersehen und später entfernt: { $missed }.
filter-lesson = Lektion { $number }: vor { $ago }
filter-no-such-lesson = Diese Lektion gibt es nicht. Tippe !mod filter, um die neuesten zu sehen.
filter-forgotten = Zurückgenommene Lektionen: { $count }.

allow-title = Neulingen Links zu einer Website erlauben
disallow-title = Links von Neulingen zu einer Website zurückhalten, auch wenn Stammgäste sie nutzen
allowed-title = Die Websites auflisten, die Moderatoren erlaubt oder verboten haben
allowed-heading = Websites, über die Moderatoren entschieden haben: { $count }. Andere gehen durch, sobald drei Stammgäste oder Mitglieder sie verlinkt haben.
usage-site = WEBSITE
label-sites = Websites, etwa example.org
site-malformed = Nenne eine Website, etwa example.org.
site-allowed = { $site } ist erlaubt
site-accepted = { $site } stand in einer freigegebenen Nachricht
site-disallowed = { $site } ist nicht erlaubt
sites-full = Dieser Raum kann keine weiteren Websites speichern.
sites-unused = Das gilt erst nach !mod links familiar.

block-title = Wörter, Wortfolgen oder Websites blockieren
block-hint = {"   "}!mod block tee*, grüner tee, kannen.example, /t.e/ blockiert vier Einträge, und !mod block !teenager macht eine Ausnahme
block-done = Zu den blockierten Wörtern hinzugefügt: { $count }
block-unchanged = Das steht schon auf der Liste.
unblock-title = Einträge von dieser Liste nehmen
unblock-done = Aus den blockierten Wörtern entfernt: { $count }
unblock-unchanged = Das steht nicht auf der Liste des Raums. Tippe !mod blocked, um sie zu sehen.
blocked-title = Die blockierten Wörter auflisten
blocked-usage = [Wortteil]
blocked-label = Nur Einträge, die das enthalten
blocked-heading =
    { $global ->
        [0] Blockierte Wörter, neueste zuerst: { $count }
       *[other] Blockierte Wörter, neueste zuerst: { $count }. Der Betreiber hat noch { $global } für alle Räume.
    }
blocked-in-moderators-room = Die des Moderatorenraums sind auch blockiert.
usage-words = WÖRTER
label-words = Wörter, Wortfolgen oder Websites, ein Eintrag pro Zeile
words-missing = Nenne ein Wort, oder mehrere mit Kommas dazwischen.

held-title = Die zurückgehaltenen Nachrichten auflisten oder eine anzeigen
held-usage = [ID]
held-label = Leer lassen für alle, oder eine ID eingeben
accept-title = Zurückgehaltene Nachrichten veröffentlichen
reject-title = Zurückgehaltene Nachrichten verwerfen
decide-usage = ID [Grund]
