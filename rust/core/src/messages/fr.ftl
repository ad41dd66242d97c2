### French. Machine-made from en.ftl, and not reviewed by a native speaker.

duration-days = { $count } j
duration-hours = { $count } h
duration-minutes = { $count } min
duration-seconds = { $count } s

value-refused = Valeur attendue : { $expected }
value-refused-in-lower-case = valeur attendue : { $expected }
expected-choice = { $others } ou { $last }
expected-count = un nombre entier de { $min } à { $max }
expected-count-from = un nombre entier à partir de { $min }
expected-min-for-minutes = "min" pour les minutes, car "m" pourrait aussi désigner des mois
expected-number = un nombre de { $min } à { $max }
expected-number-without-comma = un nombre de { $min } à { $max }, avec un point décimal et sans virgule
expected-period = des secondes, ou une durée comme "2 minutes"
expected-period-within = une durée de { $min } à { $max } secondes
expected-whole-seconds = un nombre entier de secondes, à partir de 0

choice-off = Désactivé
choice-on = Activé
setting-confirmation = { $title } : { $summary }

stanza-too-deep = L’imbrication des éléments est limitée à { $depth } niveaux
stanza-only-forgery = Seul le salon peut envoyer ce contenu
join-without-nickname = Un pseudo est nécessaire

invitation-from-banned = Vous êtes banni de ce salon
invitation-from-outside = Rejoignez ce salon avant d’y inviter quelqu’un
invitation-reason-too-long = Votre motif est trop long : la limite est de { $limit } octets

voice-request-repeated = Les modérateurs ont déjà reçu votre demande de parole
voice-request-too-many = Trop de personnes demandent la parole, veuillez réessayer plus tard

retraction-fallback = /me a retiré un message

limit-overactive = Le salon est trop actif en ce moment, veuillez réessayer plus tard
limit-too-fast = Vous écrivez trop vite, veuillez réessayer dans un instant
limit-lookups = Trop de requêtes vers ce participant, veuillez réessayer plus tard
limit-invitations = Trop d’invitations, veuillez réessayer plus tard
limit-still-waiting = Vous attendez encore d’entrer dans ce salon
limit-silenced-meanwhile = Votre message n’a pas été envoyé, car vous avez perdu la parole pendant qu’il attendait son tour
limit-purged-meanwhile = Un modérateur a supprimé votre message pendant qu’il attendait son tour
limit-line-full = Il y a trop d’attente pour ce salon, veuillez réessayer plus tard

limit-nickname-characters = Votre pseudo est trop long : la limite est de { $limit } caractères
limit-nickname-bytes = Votre pseudo est trop long : la limite est de { $limit } octets
limit-message-bytes = Votre message est trop long : la limite est de { $limit } octets
limit-message-lines =
    Votre message est trop long : la limite est de { $limit ->
        [one] { $limit } ligne
       *[other] { $limit } lignes
    }
limit-message-payload = Votre message est trop long : la limite est de { $limit } octets en plus du texte
limit-status-bytes = Votre statut est trop long : la limite est de { $limit } octets
limit-status-lines =
    Votre statut est trop long : la limite est de { $limit ->
        [one] { $limit } ligne
       *[other] { $limit } lignes
    }
limit-status-payload = Votre statut est trop long : la limite est de { $limit } octets en plus du texte

rate-title = Débit
rate-help = Régler le débit du salon en événements par seconde, ou "default"
rate-label = Messages par seconde
rate-description-room = Pour l’ensemble des invités, jusqu’à { $max }. Laissez vide pour la valeur du serveur, { $default }.
rate-description-account = Pour chaque invité, jusqu’à { $max }. Laissez vide pour la valeur du serveur, { $default }.
rate-summary-room-own = { $rate } par seconde pour l’ensemble des invités ; le salon a sa propre valeur
rate-summary-room-default = { $rate } par seconde pour l’ensemble des invités ; le salon suit la valeur par défaut
rate-summary-account-own = { $rate } par seconde pour chaque invité ; le salon a sa propre valeur
rate-summary-account-default = { $rate } par seconde pour chaque invité ; le salon suit la valeur par défaut

slow-mode-too-soon =
    Le mode lent autorise un message { $seconds ->
        [one] par seconde
       *[other] toutes les { $seconds } secondes
    }. Réessayez dans { $left ->
        [one] { $left } seconde
       *[other] { $left } secondes
    }.

slow-mode-title = Mode lent
slow-mode-help = Régler le mode lent : des secondes, une durée comme "2 minutes", 0 pour le désactiver, ou "default"
slow-mode-disco-label = Secondes entre deux messages
slow-mode-label = Mode lent (secondes)
slow-mode-description =
    Le nombre de secondes que chacun attend entre deux messages, jusqu’à { $max }, ou une durée comme 2m. { $floor ->
        [0] 0 le désactive.
       *[other] Ce serveur impose au moins { $floor }.
    }
slow-mode-no-duration =
    Le mode lent du salon est maintenant à 0, car ceci n’est pas une durée :
    { $quote }
    Tapez un nombre entier de secondes, ou une durée comme 2m ou 1h 30m.
slow-mode-summary-own =
    { $seconds ->
        [0] aucun délai en vigueur ; le salon a sa propre valeur
       *[other] { $seconds } s en vigueur ; le salon a sa propre valeur
    }
slow-mode-summary-default =
    { $seconds ->
        [0] aucun délai en vigueur ; le salon suit la valeur par défaut
       *[other] { $seconds } s en vigueur ; le salon suit la valeur par défaut
    }

terms-title = Conditions d’utilisation
terms-help = Définir et annoncer les conditions d’utilisation ; "" les efface
terms-label = Conditions d’utilisation
terms-description = Affichées à toute personne qui rejoint le salon. { $limit } octets au plus.
terms-not-text = Les conditions d’utilisation doivent être une chaîne de caractères
terms-too-long = Les conditions d’utilisation font { $bytes } octets, et la limite est de { $limit }
terms-summary = { $bytes } octets
terms-summary-none = le salon n’a pas les siennes
terms-set = Les conditions d’utilisation sont définies
terms-cleared = Les conditions d’utilisation sont effacées
terms-unchanged = Les conditions d’utilisation sont inchangées

audience-title = Public
audience-help = Masquer les invités silencieux au-delà de ce nombre de participants ; 0 pour jamais, ou "default"
audience-label = Masquer les invités silencieux au-delà de ce nombre de participants
audience-description = Un invité apparaît alors à son premier message. 0 désactive ce réglage. Il est sans effet si le salon est réservé aux membres, ou montre les adresses à tout le monde.
audience-summary = les invités silencieux sont masqués au-delà de { $occupants } participants
audience-summary-off = tout le monde est affiché

premoderation-title = Prémodération
premoderation-help = Choisir ce qui est retenu pour validation : "off", "submissions" ou "unaffiliated"
premoderation-label = Retenir les messages jusqu’à leur validation par un modérateur
premoderation-description = Seul un salon modéré a des visiteurs qui peuvent soumettre des messages, et il leur faut un client compatible
premoderation-off = Désactivée
premoderation-submissions = Les messages soumis par les visiteurs
premoderation-unaffiliated = Tous les messages des non-membres qui n’ont pas reçu la parole

shield-mode-title = Bouclier
shield-mode-help = Empêcher les nouveaux venus de parler : "on", "off", ou "auto" pendant un raid
shield-mode-label = Bouclier contre les raids
shield-mode-description = Tant qu’il est actif, les habitués parlent normalement, et les nouveaux venus peuvent lire, mais leurs messages doivent être validés
shield-mode-off = Désactivé
shield-mode-auto = Actif pendant un raid
shield-mode-on = Toujours actif

spam-filter-title = Filtre antispam
spam-filter-help = Retenir les messages des nouveaux venus qui ressemblent à ce que les modérateurs ont supprimé : "on" ou "off"
spam-filter-label = Filtre antispam
spam-filter-description = Apprend de ce que les modérateurs suppriment, et retient pour validation les messages du même genre écrits par des nouveaux venus

links-title = Liens des nouveaux venus
links-help = Choisir quels liens des nouveaux venus passent : "allow" pour tous, "familiar" pour les sites qu’utilisent les habitués, ou "hold" pour aucun
links-label = Liens et images des nouveaux venus
links-description = Ce qui ne passe pas est retenu pour validation
links-allow = Tout passe
links-familiar = Les liens vers des sites familiers passent
links-hold = Rien ne passe

words-title = Mots bloqués
words-help = Remplacer les mots bloqués du salon par cette liste, en les séparant par des virgules
words-description = Une entrée par ligne : un mot, une phrase, tea* où l’astérisque remplace des lettres, un site, une /expression régulière/, ou !mot pour une exception
words-summary =
    { $count ->
        [one] { $count } entrée
       *[other] { $count } entrées
    }
words-too-many = Une liste est limitée à { $entries } entrées et { $bytes } octets.
words-entry-too-long = Ceci dépasse { $limit } caractères, ou contient un caractère de contrôle. Séparez les entrées par des virgules.
words-entry-empty = Ceci correspondrait à n’importe quel texte, ou à aucun :
words-expression-malformed = Ceci n’est pas une expression régulière ({ $why }) :
words-expressions-too-large = Les expressions régulières sont limitées à { $limit } caractères en tout, une fois chaque répétition développée. Remplacez-en certaines par des mots et des *.
words-classes-too-wide = Les expressions régulières sont limitées à { $limit } classes couvrant presque tous les caractères, comme \p{"{L}"} ou [\s\S]. Utilisez . ou \w à la place de certaines.
words-action-title = Message contenant un mot bloqué
words-action-help = Choisir ce que devient un message contenant un mot bloqué : "refuse" ou "hold"
words-action-label = Un message contenant un mot bloqué
words-action-description = Les messages privés, les pseudos et les statuts ne peuvent pas attendre, et sont toujours refusés
words-action-refuse = Est refusé
words-action-hold = Est retenu pour validation
protection-title = Protection des pseudos des modérateurs
protection-help = Refuser aux invités les pseudos qui imitent celui d’un modérateur : "on" ou "off"
protection-label = Protéger les pseudos des modérateurs
protection-description = Les invités ne peuvent pas prendre un pseudo qui imite celui d’un modérateur, même en son absence

switch-editors-title = Réglages modifiables par
switch-editors-help = Choisir qui peut régler le mode lent, la file d’attente et le bouclier avec !mod ("moderators" ou "owners")
switch-editors-label = Qui peut modifier les réglages avec !mod
switch-editors-description = Par exemple le mode lent et la file d’attente de modération
switch-editors-moderators = Les modérateurs
switch-editors-owners = Les propriétaires seulement

reports-setting-title = Signalements
reports-help = Permettre aux participants de signaler des messages aux modérateurs : "on" ou "off"
reports-label = Accepter les signalements
reports-description = Chacun peut répondre à un message par !report. Trois personnes bien établies dans le salon peuvent mettre un nouveau venu en sourdine.

link-title = Salon des modérateurs
link-help = Lier le salon à un salon réservé aux membres, par son adresse ; "none" pour aucun, ou "default"
link-description =
    L’adresse d’un salon de ce service, réservé aux membres, dont vous êtes aussi propriétaire. Ses membres modèrent alors ce salon-ci depuis celui-là. { $defaults ->
        [0] Laissez vide pour n’en lier aucun.
       *[other] Laissez vide pour celui du serveur, ou tapez none.
    }
link-malformed = Ce n’est pas l’adresse d’un salon.
link-other-service = Ce doit être un salon du même service.
link-of-moderators-room = Un salon des modérateurs ne peut pas en avoir un lui-même.
link-needs-owner = Vous devez aussi être propriétaire de ce salon-là.
link-needs-members-only = Ce salon-là doit être réservé aux membres et persistant.
link-to-linked-room = Ce salon-là a lui-même un salon des modérateurs.
link-full = Ce salon-là a atteint son maximum de salons liés.
link-ended = { $room } n’est plus lié à son salon des modérateurs { $moderators_room }, qui a été détruit ou n’est plus réservé aux membres.
link-reserved = Seul un administrateur du serveur peut créer ce salon

in-room = Dans { $room } :
digest-held = Retenu pour validation. { queue-how-to }
digest-goes-on = … et { $count } de plus. Tapez !queue, !mod reports ou !mod log.
link-missing = { $room } n’est pas lié à ce salon des modérateurs.
linked-none = Aucun salon n’est encore lié à celui-ci.
linked-room-unknown = Aucun salon lié ne porte ce nom. Voici les salons liés :
linked-which-room = Rien n’a été fait. Indiquez le salon, comme dans { $example }
linked-name-unknown = Cela ne s’applique à personne de ce nom dans les salons liés.
linked-nothing-waits = Rien n’est en attente dans les salons liés.
linked-help = Ici, une commande porte sur le salon du message auquel elle répond, de son ID ou du pseudo qu’elle cite. Sinon, indiquez le salon, comme dans !mod in lobby slow 10. Sans salon, block et unblock valent pour tous les salons. Voici les salons liés :
reply-to-no-post = Rien n’a été fait : ce message ne concerne personne. Nommez la personne, comme dans @Eve.
reply-or-id = Rien n’a été fait : vous avez répondu au message { $id }, et en avez indiqué d’autres. Mettez le motif après l’ID.

report-thanks = Merci. Seuls les modérateurs voient votre signalement concernant :
report-how-to = Rien n’a été signalé. Répondez à un message par !report et votre motif, ou tapez !report, un pseudo et votre motif.
report-misplaced = Rien n’a été signalé ni envoyé : !report doit être au début du message.
report-unclear = Rien n’a été signalé : cela peut désigner plusieurs personnes. Répondez au message de la bonne personne par !report.
report-reply-or-name = Rien n’a été signalé : cela peut désigner le message, ou quelqu’un d’autre. Mettez @ devant son nom, ou -- devant votre motif.
report-author-unknown = Rien n’a été signalé : le salon ne sait pas qui a écrit ce message. Tapez !report et son pseudo, sans citation.
report-unknown = Le salon ne connaît personne avec cet ID.
report-of-oneself = Vous ne pouvez pas vous signaler vous-même.
report-from-outside = Rejoignez ce salon avant d’y signaler quelqu’un.
report-while-timed-out = Vous ne pouvez signaler personne tant que vous êtes en sourdine.
report-malformed = Un signalement doit contenir un <occupant-id/>, et un <report/> avec un motif
report-too-fast = Trop de signalements, veuillez réessayer plus tard
report-full = Trop de signalements attendent les modérateurs. Réessayez plus tard.
report-reason-spam = spam
report-reason-abuse = abus
case-heading = { $handle } a été signalé il y a { $ago }.
case-line = { $handle } a été signalé :
case-latest-message = Son dernier message :
case-reports = Signalements : { $count }
case-someone = quelqu’un
case-has-silenced = Ces signalements ont mis cette personne en sourdine.
case-how-to = Agissez comme d’habitude, par exemple avec !mod timeout { $handle }, ou tapez !mod dismiss { $handle }
reports-wait = Personnes signalées, en attente d’un modérateur : { $count }. Tapez !mod reports.
take-down = Après plusieurs signalements, ce nouveau venu est en sourdine pour { $duration }. Pour tout annuler, tapez !mod dismiss { $handle }
take-down-begun = Ses messages passent dans la file d’attente.
take-down-impossible = Ses messages restent dans le salon, car { $why }.
take-down-busy = Ses messages restent dans le salon, car d’autres purges sont encore en cours.
take-down-full = Plusieurs personnes ont signalé { $handle }, mais ce salon a atteint son maximum de mises en sourdine.
take-down-reason = Signalé par plusieurs personnes, en attente d’un modérateur

queue-disabled = Ce salon n’accepte pas de messages à valider
queue-stopped = Aucun modérateur n’est présent pour examiner votre message
queue-unattended = Ici, les messages doivent être validés par un modérateur, et aucun n’est présent. Réessayez plus tard.
queue-has-voice = Vous avez la parole : envoyez votre message sans demander de validation
queue-muted = Vous n’avez pas le droit de parler dans ce salon pour le moment
queue-no-text = Ici, les messages doivent être validés par un modérateur, donc seuls ceux qui contiennent du texte peuvent être envoyés
queue-needs-body = Un message soumis doit avoir un corps
queue-bad-markup = Un seul <x/> est attendu, soit vide, soit avec une action de type 'cancel' et un id
queue-not-well-formed = Ce message est mal formé
queue-too-large = Ce message est trop volumineux pour être retenu pour validation
queue-account-full = Vous avez trop de messages en attente de validation. Réessayez plus tard.
queue-too-many-cancellations = Vous avez annulé trop de messages. Réessayez plus tard.
queue-too-many-copies = Beaucoup de messages comme celui-ci attendent déjà un modérateur. Dites-le avec vos propres mots.
queue-room-full = Trop de messages attendent une validation dans ce salon. Réessayez plus tard.
queue-component-full = Trop de messages attendent une validation sur ce serveur. Réessayez plus tard.
queue-storage = La file d’attente de modération n’a pas pu être enregistrée. Réessayez plus tard.
queue-nothing-to-retract = Vous n’avez ici aucun message récent à retirer. Un modérateur peut en supprimer un plus ancien.
queue-filtered = Un autre filtre du salon a refusé le message
queue-missing = Il faudrait la validation d’un modérateur, et ce serveur n’a pas de file d’attente pour cela

queue-pending = Votre message attend un modérateur.
queue-outcome =
    { $outcome ->
        [accepted] Votre message a été accepté.
        [rejected] Votre message a été rejeté.
        [cancelled] Votre message a été annulé.
        [replaced] Votre message a été remplacé par une correction.
       *[error] Votre message n’a pas été publié. { $cause }
    }
queue-moderator-says = Le modérateur dit :
queue-may-have-gone-out = Le salon l’a peut-être déjà reçu, juste avant l’arrêt du serveur.
ended-expired = Aucun modérateur n’a décidé à temps.
ended-unattended = Tous les modérateurs chargés des messages sont partis.
ended-removed = L’auteur a été exclu du salon.
ended-disabled = La modération a été désactivée.
ended-destroyed = Le salon a été détruit.
ended-refused = Un autre filtre du salon l’a refusé.
ended-displaced = Trop de messages de nouveaux venus étaient en attente.

queue-waits = Le message { $id } attend une validation. Tapez !accept { $id } ou !reject { $id } [motif]
queue-how-to = Tapez !accept ID, !reject ID [motif], ou !queue ID pour lire un message en entier.
queue-summary =
    { $count ->
        [0] Aucun message n’attend de validation.
        [one] { $count } message attend une validation. { queue-how-to }
       *[other] { $count } messages attendent une validation. { queue-how-to }
    }
queue-digest =
    { $count ->
        [one] { $count } autre message attend une validation : { $ids }. { queue-how-to }
       *[other] { $count } autres messages attendent une validation : { $ids }. { queue-how-to } Un ID peut être une plage, ou all.
    }
queue-line =
    { $id }{ $extras ->
        [0] {""}
       *[other] {" "}(pas seulement du texte)
    }{ $doubts ->
        [0] {""}
       *[other] {" "}(peut-être déjà publié)
    }{ $sent ->
        [1] {""}
       *[other] {" "}(envoyé { $sent } fois)
    } de { $nick } : { $text }
queue-also-carries = Il contient aussi :
queue-copies = Copies envoyées par d’autres nouveaux venus : { $count }.
queue-copies-follow =
    { $outcome ->
        [accepted] Copies : { $count }. Celles qui ont les mêmes mots sont aussi publiées, et les autres attendent une validation.
       *[rejected] Copies rejetées avec lui : { $count }.
    }
queue-accepted-before-crash = Il a été accepté juste avant un plantage, et a peut-être déjà été publié.
payload-body = autre corps de message : { $words }
payload-correction = correction du message : { $words }
payload-attachment = pièce jointe : { $words }
payload-formatted = texte mis en forme : { $words }
payload-encrypted = contenu chiffré : { $words }
payload-other = { $name } : { $words }
queue-settled =
    { $count ->
        [1] { $outcome ->
            [accepted] Le message { $ids } a été accepté.
            [rejected] Le message { $ids } a été rejeté.
            [cancelled] Le message { $ids } a été annulé.
            [replaced] Le message { $ids } a été remplacé par une correction.
           *[error] Le message { $ids } n’a pas été publié. { $cause }
        }
       *[other] { $outcome ->
            [accepted] Les messages { $ids } ont été acceptés.
            [rejected] Les messages { $ids } ont été rejetés.
            [cancelled] Les messages { $ids } ont été annulés.
           *[error] Les messages { $ids } n’ont pas été publiés. { $cause }
        }
    }
batch-decided =
    { $outcome ->
        [accepted] { $count ->
            [0] Aucun message n’a été accepté.
            [1] Le message { $ids } a été accepté.
           *[other] { $count } messages ont été acceptés : { $ids }.
        }
       *[rejected] { $count ->
            [0] Aucun message n’a été rejeté.
            [1] Le message { $ids } a été rejeté.
           *[other] { $count } messages ont été rejetés : { $ids }.
        }
    }
batch-gone = Pas dans la file d’attente : { $ids }.
batch-failed =
    { $outcome ->
        [accepted] Impossible d’accepter : { $id }. { $why }
       *[rejected] Impossible de rejeter : { $id }. { $why }
    }
batch-failed-too =
    { $outcome ->
        [accepted] Impossible aussi d’accepter : { $ids }.
       *[rejected] Impossible aussi de rejeter : { $ids }.
    }
queue-not-moderator = Seuls les modérateurs présents dans ce salon peuvent utiliser sa file d’attente de modération
queue-not-found = Ce message n’est pas en attente ici. Il a peut-être déjà été traité, annulé ou abandonné.
queue-nothing-seen = Aucun des messages qui vous ont été annoncés n’attend ici. Tapez !queue pour voir ce qui attend.
queue-nickname-taken = L’auteur est parti, et quelqu’un d’autre a son pseudo. Tapez !accept { $id } anyway pour publier le message sous un autre pseudo.
queue-may-be-published = Ce message a peut-être été publié juste avant un plantage. S’il n’est pas dans le salon, tapez !accept { $id } anyway. Sinon, rejetez-le.
queue-edited = Un message retenu ne peut pas être modifié. Acceptez-le tel quel, ou rejetez-le.
queue-busy = Une décision précédente sur de nombreux messages est encore en cours d’exécution. Réessayez dans un instant.
queue-needs-ids = Tapez !accept ID, !reject ID motif, ou !queue
queue-too-many-ids = Cela fait trop d’ID. Utilisez des plages, comme 4-90.
queue-reason-narrows = Rien n’a été fait : la décision porterait sur tous ces messages, quelle que soit la suite. Listez les ID voulus, ou mettez un deux-points devant le motif.
queue-bad-range = Écrivez les ID comme dans 1 2 3, et une plage sans espaces, avec le plus petit ID en premier, comme dans 4-90
queue-bad-action = L’action doit être 'accept' ou 'reject'
queue-decide-needs-id = <decide/> doit avoir un id
queue-bad-page = Paginez avec un nombre dans <max/> et un ID dans <after/>

review-title = Examiner les messages retenus
review-form-title = Message { $id } ({ $count } en attente)
review-decision = Décision
review-skip = Décider plus tard
review-accept = Accepter
review-reject = Rejeter
review-accept-anyway = Accepter quand même
review-reason = Motif, montré à l’auteur
review-ids = Traiter plutôt ces messages, par exemple 4-90 ou all
review-left = Messages en attente de validation : { $count }
review-bad-action = L’action doit être execute, next, complete ou cancel
review-needs-id = Le formulaire doit renvoyer son champ id

held-by-shield = Il vient d’un nouveau venu, et le bouclier était actif ou plusieurs venaient d’envoyer la même chose.
held-by-spam-text = Le filtre antispam l’a retenu : il ressemble beaucoup à un texte que les modérateurs ont supprimé.
held-by-spam-model = Le filtre antispam l’a retenu : sa formulation ressemble plus aux messages supprimés qu’aux échanges habituels.
held-by-link = Il vient d’un nouveau venu, et renvoie vers un site qui n’est pas autorisé ici pour les nouveaux venus.
held-by-attachment = Il vient d’un nouveau venu, et contient une image ou un fichier.
held-by-invitation = Il vient d’un nouveau venu, et invite à une autre discussion.
held-by-reports = Il a été retiré après plusieurs signalements. L’accepter le publie de nouveau, et !mod dismiss met aussi fin à la sourdine de son auteur.
held-by-word = Il contient un mot bloqué.

spam-refused = Cela ressemble à du spam, et seuls les messages adressés au salon peuvent attendre un modérateur.
links-refused = Vous venez d’arriver, donc vous ne pouvez envoyer un tel lien ou fichier que dans un message au salon, qu’un modérateur valide ensuite.
words-refused = Ceci contient un mot bloqué dans ce salon.
words-nickname-refused = Ce pseudo contient un mot bloqué dans ce salon. Choisissez-en un autre.
protection-refused = Ce pseudo ressemble trop à celui d’un modérateur. Choisissez-en un autre.

shield-repeated = Plusieurs nouveaux venus viennent d’envoyer la même chose. Dites-le avec vos propres mots, ou réessayez dans une minute.
shield-nickname = Tant que le bouclier de ce salon est actif, utilisez un pseudo que vous avez déjà ici.
shield-raid = Ce salon repousse un raid : pour l’instant, les nouveaux venus peuvent seulement lire. Réessayez dans { $left }.
shield-on = Le bouclier de ce salon est actif : les nouveaux venus peuvent seulement lire, jusqu’à ce qu’un modérateur le désactive.
shield-up-by-setting = Le bouclier est actif : quelqu’un l’a activé. Les habitués parlent normalement, et les messages des nouveaux venus doivent être validés. Il reste actif jusqu’à ce qu’on le désactive.
shield-up =
    { $cause ->
        [text] Le bouclier est actif : plusieurs nouveaux venus ont publié presque le même texte.
        [link] Le bouclier est actif : plusieurs nouveaux venus ont publié le même lien.
        [site] Le bouclier est actif : plusieurs nouveaux venus ont publié des liens vers le même site.
        [mentions] Le bouclier est actif : plusieurs nouveaux venus ont mentionné de nombreux participants.
       *[sanctions] Le bouclier est actif : les modérateurs viennent de sanctionner plusieurs nouveaux venus.
    } Les habitués parlent normalement, et les messages des nouveaux venus doivent être validés. Il se désactive après { $quiet } de calme.
shield-down = Le bouclier s’est désactivé après { $lasted }. Retenus : { $held }. Arrêtés : { $stopped }. Comptes restant à balayer : { $suspects }.

not-in-room = Vous n’êtes pas dans ce salon en ce moment
nickname-reserved = Ce pseudo est réservé
room-failed = Le salon n’a pas pu traiter ceci
room-gone = Ce salon a fermé pendant que vous attendiez votre tour
service-stopping = Le service est en cours d’arrêt, veuillez réessayer plus tard
mention = { $nick }: { $text }
signed = par { $by }
signed-with-reason = par { $by } : { $reason }
list-goes-on = … et { $count } de plus.

timeout-explanation = Un modérateur vous a mis en sourdine. Vous pourrez de nouveau écrire dans { $left }.
timeout-by-reports = Plusieurs personnes vous ont signalé. Vous pourrez de nouveau écrire quand un modérateur aura examiné cela, ou dans { $left }.
network-timed-out = Un modérateur a mis en sourdine un spectateur anonyme de votre réseau. Connectez-vous à un compte, ou écrivez de nouveau dans { $left }.
network-banned = Un modérateur a banni un spectateur anonyme de votre réseau. Connectez-vous à un compte, ou réessayez plus tard.
network-too = Pendant un jour au plus, cela vaut aussi pour les autres spectateurs anonymes de son réseau.
timeout-ended = Un modérateur a mis fin à votre sourdine.
warning = Un modérateur vous a donné un avertissement.

rank-needs-moderator = Seul un modérateur peut faire cela.
rank-needs-admin = Seul un administrateur ou un propriétaire peut faire cela.
rank-needs-owner = Dans ce salon, seul un propriétaire peut modifier les réglages.
rank-too-high = Vous ne pouvez pas agir sur quelqu’un de rang égal ou supérieur au vôtre.
request-too-large = Cette requête est trop volumineuse.
room-unknown = Ce salon n’existe pas.
command-unknown = Cette commande n’existe pas. Tapez !mod help.
command-not-loaded = Le serveur n’a pas chargé { $module }.
command-twice = Rien n’a été fait. Envoyez une seule commande par message.
command-misplaced = Rien n’a été fait ni envoyé : une commande doit être au début du message. Pour en montrer une au salon, mettez-la entre `accents graves`.
command-syntax = Tapez { $syntax }
command-not-allowed = Le salon ne le permet pas.
command-not-allowed-for = Le salon ne le permet pas pour :
command-unsaved = C’est en vigueur, mais l’enregistrement a échoué. Un redémarrage peut l’annuler.
jobs-full = D’autres purges sont encore en cours. Réessayez bientôt.
argument-too-many = C’est plus que cette commande n’en accepte.
argument-not-taken = Cette commande n’accepte pas le champ { $name }.
duration-unreadable = Une durée va de 1s à { $days }d, par exemple 30s, 10m ou 2h, et se place juste après le nom. Si c’était le motif, mettez -- devant.
duration-needs-unit = Rien n’a été fait. Donnez une unité à la durée, comme dans 2h ou 7d.
duration-not-taken = Cette commande n’accepte pas de durée. Si c’était le motif, mettez -- devant.
count-unreadable = Le nombre doit être un entier de 1 à { $most }, en chiffres. Si c’était le motif, mettez -- devant.

name-missing = Nommez une seule personne.
name-unknown = Personne de ce nom n’est ici, n’est parti récemment ou n’a de message en attente.
name-not-among = Cela ne s’applique à aucune des personnes que vous avez nommées ou à qui vous avez répondu, ou pas à toutes.
name-similar = Si vous pensez à l’une de ces personnes, utilisez son code à la place du nom.
name-ambiguous =
    { $count ->
        [1] Rien n’a été fait : cela peut se lire de deux façons, ou désigner quelqu’un qui est parti. Si vous pensez à ce compte, utilisez son code à la place du nom.
       *[other] Rien n’a été fait : cela peut désigner { $count } comptes. Utilisez plutôt un code.
    }
name-or-reason = Rien n’a été fait : le motif commence par le nom de quelqu’un. Mettez @ devant chaque nom visé, ou utilisez des codes. Ou bien mettez -- devant le motif.
name-after-duration = Rien n’a été fait. Mettez tous les noms en premier.
name-too-many =
    { $most ->
        [1] Cette commande accepte un seul nom.
       *[other] Une commande accepte au plus { $most } noms.
    }
name-is-here = { $handle } est ici :
name-is-waiting = { $handle } a écrit le message retenu { $id } :
name-was-reported = { $handle } a été signalé :
name-was-seen = { $handle } portait ce nom il y a { $ago } :
name-was-noted = { $handle } portait ce nom auparavant :
name-is-address = L’adresse elle-même :
name-is-domain = Le domaine entier :
reply-unknown = Rien n’a été fait : le salon ne sait pas qui a écrit ce message. Nommez la personne, comme dans @Eve.
reply-uncertain = Rien n’a été fait : le salon ne sait pas avec certitude qui a écrit ce message. Si vous pensez à l’une de ces personnes, utilisez son code.
reply-or-name = Rien n’a été fait : cela peut désigner l’auteur du message, ou quelqu’un d’autre. Utilisez un code ou @PSEUDO, ou mettez -- devant le motif.
address-needs-admin = Seul un administrateur peut désigner quelqu’un par son adresse.
address-malformed = Ce n’est pas une adresse. Écrivez un compte sous la forme nom@example.com, et un domaine entier sous la forme *@example.com.
address-no-domains = Seules les commandes ban, unban et purge acceptent un domaine entier.
domain-confirm =
    Rien n’a encore été fait : cela toucherait { $regulars ->
        [one] { $regulars } habitué
       *[other] { $regulars } habitués
    } et { $members ->
        [one] { $members } membre
       *[other] { $members } membres
    }. Pour continuer, renvoyez la même ligne avec confirm à la fin.
domain-confirm-without-shield =
    Rien n’a encore été fait : cela toucherait { $guests ->
        [one] { $guests } invité
       *[other] { $guests } invités
    } et { $members ->
        [one] { $members } membre
       *[other] { $members } membres
    }. Pour continuer, renvoyez la même ligne avec confirm à la fin.
domain-confirm-contested = Rien n’a encore été fait. Si vous visez le domaine entier, renvoyez la même ligne avec confirm à la fin.
domain-or-name = C’est aussi un pseudo. Si vous pensez à l’une de ces personnes, utilisez son code.

help-title = Afficher l’état du salon et les commandes
help =
    { $state }

    { $commands }
    Une commande envoyée en réponse à un message vise son auteur. Pour plusieurs noms, mettez @ devant chacun.
    Mettez entre "guillemets" un pseudo qui contient des espaces.
help-counts = En sourdine : { $timeouts } ; de confiance : { $trusted }
help-line = { $syntax } – { $title }
syntax = { $command } { $arguments }
enumeration = { $first }, { $rest }
usage-person = PSEUDO
usage-person-reason = PSEUDO [motif]
usage-duration = [10m]
usage-reason = [motif]
usage-value = VALEUR
label-person = Pseudo ou code
label-messages = Messages, par exemple 17, 4-90 ou all
label-duration = Durée, par exemple 30s, 10m ou 2h
label-count = Seulement ce nombre de messages, les plus récents
label-reason = Motif
label-confirm = Pour un domaine : continuer, même si cela touche les habitués et les membres qui m’ont été indiqués
more-title = Autres actions
more-label = Action
adhoc-bad-action = L’action doit être execute, complete ou cancel.

switch-title =
    { $name ->
        [slow_mode] Régler le mode lent
        [premoderation] Régler la prémodération
        [shield] Régler le bouclier
        [spam_filter] Régler le filtre antispam
        [newcomer_links] Régler les liens des nouveaux venus
       *[other] Régler : { $title }
    }
switch-locked = L’opérateur a verrouillé ce réglage. { $state }

warn-title = Avertir quelqu’un, en privé
warn-done = Avertissement envoyé à :
kick-title = Expulser quelqu’un du salon
kick-done = Expulsion de :
target-absent = Rien n’a été fait, car cette personne n’est pas dans le salon :

timeout-title = Mettre quelqu’un en sourdine pour un temps
timeout-usage = PSEUDO [10m] [motif]
timeout-done = En sourdine pour { $duration } :
timeout-of-admin = Un administrateur ne peut pas être mis en sourdine. Retirez-lui d’abord ce rang.
timeout-full = Ce salon a atteint son maximum de mises en sourdine. Bannissez, ou activez la file d’attente.
untimeout-title = Mettre fin à une sourdine
untimeout-done = Fin de la sourdine pour :

ban-title = Bannir quelqu’un
ban-hint = {"   "}!mod ban PSEUDO 1d prend fin tout seul, et !mod ban *@example.com vise un domaine entier
ban-done = Bannissement de :
ban-done-for = Bannissement pour { $duration } de :
ban-of-own-domain = Rien n’a été fait : cela vous exclurait aussi du salon, ou exclurait quelqu’un de rang égal ou supérieur au vôtre.
ban-full = Ce salon a atteint son maximum de bannissements temporaires.
unban-title = Lever un bannissement
unban-done = Bannissement levé pour :

banall-title = Bannir quelqu’un de tous les salons liés, et purger ses messages des dernières 24 heures
banall-needs-admin = Seul un administrateur ou un propriétaire du salon des modérateurs peut faire cela.
banall-begun = Bannissement en cours dans tous les salons liés :
banall-done = Salons qui ont banni cette personne : { $count }. Tapez !mod unbanall et le nom pour annuler.
banall-failed = Cela n’a pas été permis dans :
unbanall-title = Lever un tel bannissement
unbanall-begun = Levée du bannissement en cours dans tous les salons liés :
unbanall-done = Salons qui ont levé le bannissement : { $count }.

reports-title = Lister les signalements
reports-action-label = Laissez vide pour voir les signalements, ou tapez "on" ou "off"
reports-heading =
    { $count ->
        [0] Aucun signalement en attente.
       *[other] Cas en attente : { $count }. Agissez comme d’habitude, ou tapez !mod dismiss et le code.
    }
reports-are-off = Les signalements sont désactivés ici. Tapez !mod reports on.
dismiss-title = Classer sans suite les signalements visant quelqu’un, et annuler leurs effets
dismiss-own = C’est à un autre modérateur de traiter les signalements qui vous visent.
dismiss-done = Signalements classés sans suite pour :
dismiss-not-restored = Ses messages sont toujours dans la file d’attente.

purge-title = Retirer les messages envoyés par quelqu’un depuis une heure
purge-hint = {"   "}!mod purge PSEUDO 5 retire ses cinq derniers messages, et !mod purge PSEUDO 1d ceux des dernières 24 heures
purge-begun = Purge en cours :
purge-begun-in-queue = Purge de la file d’attente seulement, car { $why } :
purge-done =
    { $failed ->
        [0] Purge terminée. Messages retirés : { $retracted } ; rejetés : { $rejected }.
       *[other] Purge terminée. Messages retirés : { $retracted } ; rejetés : { $rejected } ; échecs : { $failed }.
    }
purge-impossible = Rien ne peut être retiré : { $why }.
purge-cut-short = La recherche n’a porté que sur les { $most } derniers messages du salon.
missing-module = le serveur n’a pas chargé { $module }
missing-modules = le serveur n’a chargé ni { $first } ni { $second }
missing-occupant-ids = le serveur a désactivé muc_occupant_id
missing-archive = ce salon ne conserve pas d’archives

trust-title = Faire confiance à quelqu’un, qui garde la parole même après être parti et revenu
trust-done = Confiance accordée à :
trust-full = Ce salon a atteint son maximum de comptes de confiance. Faites de certains des membres.
untrust-title = Retirer cette confiance
untrust-done = Confiance retirée à :

who-title = Afficher la situation et les antécédents de quelqu’un ici
who-heading = À propos de :
who-role =
    { $role ->
        [moderator] Dans le salon, comme modérateur.
        [participant] Dans le salon.
        [visitor] Dans le salon, sans la parole.
       *[none] Pas dans le salon.
    }
who-affiliation =
    { $affiliation ->
        [owner] Propriétaire.
        [admin] Administrateur.
        [member] Membre.
        [outcast] Banni.
       *[none] Invité.
    }
who-ban-ends = Le bannissement prend fin dans { $left }.
who-regular = Habitué.
who-recent = Nouveau venu, qui commence tout juste à parler ici.
who-stranger = Nouveau venu.
who-trusted = Personne de confiance.
who-voiced = A reçu la parole.
who-timed-out = En sourdine pendant encore { $left }.
who-network-timed-out = Son réseau est en sourdine pendant encore { $left }.
who-network-banned = Son réseau est banni. Lui faire confiance ne libère que cette personne.
who-waiting = Messages en attente de validation : { $count }.
who-other-names = Autres noms récents :
who-record =
    { $count ->
        [0] Rien dans le journal.
       *[other] Dans le journal, du plus récent au plus ancien :
    }

timeouts-title = Lister les personnes en sourdine
timeouts-heading =
    { $count ->
        [0] Personne n’est en sourdine.
       *[other] En sourdine : { $count }
    }
bans-title = Lister les personnes bannies
bans-heading =
    { $count ->
        [0] Personne n’est banni.
       *[other] Bannis : { $count }
    }
trusted-title = Lister les personnes de confiance
trusted-heading =
    { $count ->
        [0] Aucune personne de confiance.
       *[other] Personnes de confiance : { $count }
    }
list-item-with-end = { $name }, pendant encore { $left }

log-title = Lister les dernières actions
log-usage = [nombre]
log-label = Combien
log-bad-count = Indiquez le nombre d’actions à lister, par exemple 50. Le journal en conserve 100.
log-empty = Le journal est vide.
log-heading = Les dernières actions, de la plus récente à la plus ancienne :
log-heading-with-duration = { $heading } pour { $duration }
log-operator = l’opérateur
log-reporters = les auteurs des signalements
log-admin-outside = un administrateur hors du salon
log-named-by-address = une personne désignée par son adresse
log-accounts =
    { $count ->
        [one] { $count } compte
       *[other] { $count } comptes
    }

sweep-title = Bannir les comptes d’un raid
sweep-label = Laissez vide pour voir les comptes, puis tapez "confirm", ou "spare" et qui épargner
sweep-how-to = Tapez !mod sweep pour voir les comptes, puis !mod sweep confirm. Pour en épargner certains, tapez d’abord !mod sweep spare et un numéro de groupe, une adresse ou un pseudo.
sweep-nothing = Il n’y a aucune vague à balayer.
sweep-listing = Comptes dans la vague : { $count }. Lisez ce qu’ils ont publié : les plus petits groupes viennent en premier, et sont peut-être de bonne foi.
sweep-group =
    Groupe { $number }, { $count ->
        [one] { $count } compte
       *[other] { $count } comptes
    } :
sweep-posted-by = Publié par :
sweep-suspect-with-additions = { $account }, qui a ajouté : { $words }
sweep-first-suspect = { $account }, qui l’a publié en premier
sweep-nobody-spared = Personne n’a été épargné, à cause de ceci :
sweep-not-shown = Comptes non affichés, laissés pour le prochain balayage : { $count }.
sweep-question = Tapez !mod sweep confirm pour bannir les comptes affichés ({ $count }) et purger leurs messages. Pour en épargner certains, tapez d’abord !mod sweep spare et un numéro de groupe, une adresse ou un pseudo.
sweep-no-such-group = Rien n’a été fait : la vague n’a pas de groupe { $number }.
sweep-spared = Comptes épargnés : { $count }. Encore dans la vague : { $left }.
sweep-left = Comptes encore dans la vague : { $count }. Tapez !mod sweep pour les voir.
sweep-reason = A participé à un raid
sweep-begun = Comptes en cours de balayage : { $count }.
sweep-done = Balayage terminé. Bannis : { $banned } ; échecs : { $failed }. Messages retirés : { $retracted } ; rejetés : { $rejected }.
sweep-done-without-purge = Balayage terminé. Bannis : { $banned } ; échecs : { $failed }. { $why }

spam-title = Supprimer les messages de quelqu’un comme spam, le mettre en sourdine et entraîner le filtre
spam-usage = PSEUDO [1d] [motif]
spam-done = En sourdine pendant { $duration }, pour spam :
spam-lesson = Leçon { $number } :
spam-text-gone = Un de ses messages, que le salon n’a plus.
spam-how-to-forget = Pour annuler cela, tapez !mod filter forget et le numéro de la leçon, puis !mod untimeout.
spam-no-lesson = Le filtre n’a rien appris de nouveau : il n’a trouvé aucun texte de cette personne qui soit assez long, et différent des échanges du salon.
spam-filter-is-off = Le filtre antispam est désactivé ici, et n’a rien appris. Tapez !mod filter on.

filter-title = Afficher ce que le filtre antispam a appris
filter-label = Laissez vide, ou tapez "forget" et le numéro d’une leçon
filter-how-to = Après forget, indiquez les numéros des leçons, ou all.
filter-shared = Ses leçons sont communes à tous les salons de ce service.
filter-shared-with-linked = Ses leçons sont communes aux salons liés au même salon des modérateurs.
filter-learnt = Leçons : { $lessons }. Messages légitimes servant de comparaison : { $honest }.
filter-has-model = Il retient les textes semblables à ceux de ses leçons, et les nouveaux textes du même genre.
filter-lacks-model = Il ne retient que les textes semblables à ceux de ses leçons. Pour en reconnaître de nouveaux, il lui faut 10 leçons et 30 messages légitimes.
filter-score = Retenus : { $held }. À raison, car rejetés : { $rejected }. À tort, car acceptés : { $accepted }. Manqués, puis supprimés : { $missed }.
filter-lesson = Leçon { $number } : il y a { $ago }
filter-no-such-lesson = Cette leçon n’existe pas. Tapez !mod filter pour voir les dernières.
filter-forgotten = Leçons oubliées : { $count }.

allow-title = Autoriser les liens des nouveaux venus vers un site
disallow-title = Retenir les liens des nouveaux venus vers un site, même si les habitués l’utilisent
allowed-title = Lister les sites que les modérateurs ont autorisés ou non
allowed-heading = Sites sur lesquels les modérateurs ont tranché : { $count }. Les autres passent dès que trois habitués ou membres en ont publié un lien.
usage-site = SITE
label-sites = Sites, par exemple example.org
site-malformed = Indiquez un site, par exemple example.org.
site-allowed = { $site } est autorisé
site-accepted = { $site } figurait dans un message accepté
site-disallowed = { $site } n’est pas autorisé
sites-full = Ce salon a atteint son maximum de sites autorisés ou non autorisés.
sites-unused = Cela ne prend effet qu’après !mod links familiar.

block-title = Bloquer des mots, des phrases ou des sites
block-hint = {"   "}!mod block tea*, green tea, pots.example, /t.a/ bloque quatre entrées, et !mod block !teacher crée une exception
block-done = Ajouts aux mots bloqués : { $count }
block-unchanged = C’est déjà dans la liste.
unblock-title = Retirer des entrées de cette liste
unblock-done = Entrées retirées des mots bloqués : { $count }
unblock-unchanged = Ce n’est pas dans la liste du salon. Tapez !mod blocked pour la voir.
blocked-title = Lister les mots bloqués
blocked-usage = [partie d’un mot]
blocked-label = Seulement ceux qui contiennent ceci
blocked-heading =
    { $global ->
        [0] Mots bloqués, du plus récent au plus ancien : { $count }
       *[other] Mots bloqués, du plus récent au plus ancien : { $count }. L’opérateur en a { $global } de plus, pour tous les salons.
    }
blocked-in-moderators-room = Ceux du salon des modérateurs sont aussi bloqués.
usage-words = MOTS
label-words = Mots, phrases ou sites, un par ligne
words-missing = Indiquez un mot, ou plusieurs séparés par des virgules.

held-title = Lister les messages retenus, ou en afficher un
held-usage = [ID]
held-label = Laissez vide pour tout voir, ou tapez un ID
accept-title = Publier des messages retenus
reject-title = Rejeter des messages retenus
decide-usage = ID [motif]
