### Russian. Machine-made from en.ftl, and not reviewed by a native speaker.

duration-days = { $count } дн
duration-hours = { $count } ч
duration-minutes = { $count } мин
duration-seconds = { $count } с

value-refused = Ожидается: { $expected }
value-refused-in-lower-case = ожидается: { $expected }
expected-choice = { $others } или { $last }
expected-count = целое число от { $min } до { $max }
expected-count-from = целое число от { $min }
expected-min-for-minutes = "min" для минут, так как "m" может означать и месяцы
expected-number = число от { $min } до { $max }
expected-number-without-comma = число от { $min } до { $max }, с десятичной точкой, а не запятой
expected-period = число секунд или срок, например "2 minutes"
expected-period-within = срок в секундах от { $min } до { $max }
expected-whole-seconds = целое число секунд от 0

choice-off = Выключено
choice-on = Включено
setting-confirmation = { $title }: { $summary }

stanza-too-deep = Глубина вложенности элементов — не больше { $depth }
stanza-only-forgery = Такие данные может отправлять только комната
join-without-nickname = Нужно указать ник

invitation-from-banned = Вы забанены в этой комнате
invitation-from-outside = Войдите в комнату, прежде чем приглашать в неё других
invitation-reason-too-long =
    Причина слишком длинная: максимум { $limit ->
        [one] { $limit } байт
        [few] { $limit } байта
       *[many] { $limit } байт
    }

voice-request-repeated = Модераторы уже получили ваш запрос права голоса
voice-request-too-many = Слишком много запросов права голоса, попробуйте позже

retraction-fallback = /me отзывает сообщение

limit-overactive = Комната сейчас перегружена, попробуйте позже
limit-too-fast = Вы пишете слишком часто, попробуйте чуть позже
limit-lookups = Слишком много запросов к этому участнику, попробуйте позже
limit-invitations = Слишком много приглашений, попробуйте позже
limit-still-waiting = Вы всё ещё ожидаете входа в эту комнату
limit-silenced-meanwhile = Сообщение не отправлено: пока оно ждало отправки, вы лишились права голоса
limit-purged-meanwhile = Модератор удалил ваше сообщение, пока оно ждало отправки
limit-line-full = Слишком много ожидающих в этой комнате, попробуйте позже

limit-nickname-characters =
    Ник слишком длинный: максимум { $limit ->
        [one] { $limit } символ
        [few] { $limit } символа
       *[many] { $limit } символов
    }
limit-nickname-bytes =
    Ник слишком длинный: максимум { $limit ->
        [one] { $limit } байт
        [few] { $limit } байта
       *[many] { $limit } байт
    }
limit-message-bytes =
    Сообщение слишком длинное: максимум { $limit ->
        [one] { $limit } байт
        [few] { $limit } байта
       *[many] { $limit } байт
    }
limit-message-lines =
    Сообщение слишком длинное: максимум { $limit ->
        [one] { $limit } строка
        [few] { $limit } строки
       *[many] { $limit } строк
    }
limit-message-payload =
    Сообщение слишком длинное: максимум { $limit ->
        [one] { $limit } байт
        [few] { $limit } байта
       *[many] { $limit } байт
    } помимо текста
limit-status-bytes =
    Статус слишком длинный: максимум { $limit ->
        [one] { $limit } байт
        [few] { $limit } байта
       *[many] { $limit } байт
    }
limit-status-lines =
    Статус слишком длинный: максимум { $limit ->
        [one] { $limit } строка
        [few] { $limit } строки
       *[many] { $limit } строк
    }
limit-status-payload =
    Статус слишком длинный: максимум { $limit ->
        [one] { $limit } байт
        [few] { $limit } байта
       *[many] { $limit } байт
    } помимо текста

rate-title = Частота
rate-help = Задать частоту для комнаты: число событий в секунду или "default"
rate-label = Сообщений в секунду
rate-description-room = На всех гостей вместе, до { $max }. Оставьте пустым, чтобы действовало значение сервера: { $default }.
rate-description-account = На каждого гостя, до { $max }. Оставьте пустым, чтобы действовало значение сервера: { $default }.
rate-summary-room-own = { $rate } в секунду на всех гостей вместе; у комнаты своё значение
rate-summary-room-default = { $rate } в секунду на всех гостей вместе; значение по умолчанию
rate-summary-account-own = { $rate } в секунду на каждого гостя; у комнаты своё значение
rate-summary-account-default = { $rate } в секунду на каждого гостя; значение по умолчанию

slow-mode-too-soon =
    В медленном режиме можно писать раз в { $seconds ->
        [one] { $seconds } секунду
        [few] { $seconds } секунды
       *[many] { $seconds } секунд
    }. Попробуйте через { $left ->
        [one] { $left } секунду
        [few] { $left } секунды
       *[many] { $left } секунд
    }.

slow-mode-title = Медленный режим
slow-mode-help = Задать медленный режим: число секунд, срок вроде "2 minutes", 0 для отключения или "default"
slow-mode-disco-label = Секунд между сообщениями
slow-mode-label = Медленный режим (в секундах)
slow-mode-description =
    Сколько секунд каждый ждёт между двумя сообщениями, до { $max }. Можно указать и срок, например 2m. { $floor ->
        [0] 0 отключает режим.
       *[other] Минимум на этом сервере — { $floor }.
    }
slow-mode-no-duration =
    Медленный режим комнаты теперь равен 0, так как это не срок:
    { $quote }
    Введите целое число секунд или срок, например 2m или 1h 30m.
slow-mode-summary-own =
    { $seconds ->
        [0] не действует; у комнаты своё значение
       *[other] действует, { $seconds } с; у комнаты своё значение
    }
slow-mode-summary-default =
    { $seconds ->
        [0] не действует; значение по умолчанию
       *[other] действует, { $seconds } с; значение по умолчанию
    }

terms-title = Правила
terms-help = Задать и объявить правила; "" удаляет их
terms-label = Правила
terms-description =
    Их видит каждый, кто входит. Максимум { $limit ->
        [one] { $limit } байт
        [few] { $limit } байта
       *[many] { $limit } байт
    }.
terms-not-text = Правила должны быть строкой
terms-too-long =
    Правила занимают { $bytes ->
        [one] { $bytes } байт
        [few] { $bytes } байта
       *[many] { $bytes } байт
    }, а максимум — { $limit }
terms-summary =
    { $bytes ->
        [one] { $bytes } байт
        [few] { $bytes } байта
       *[many] { $bytes } байт
    }
terms-summary-none = своих нет
terms-set = Правила заданы
terms-cleared = Правила удалены
terms-unchanged = Правила не изменились

audience-title = Аудитория
audience-help = Скрывать молчащих гостей, если участников больше этого числа; 0 — никогда, или "default"
audience-label = Скрывать молчащих гостей, если участников больше этого числа
audience-description = Тогда гость появляется с первым своим сообщением. 0 отключает скрытие. Не действует, если комната только для членов или показывает адреса всем.
audience-summary = молчащие гости скрыты, если участников больше { $occupants }
audience-summary-off = видны все

premoderation-title = Премодерация
premoderation-help = Выбрать, что задерживать для проверки: "off", "submissions" или "unaffiliated"
premoderation-label = Задерживать сообщения до одобрения модератором
premoderation-description = Посетители, которые могут отправлять сообщения на проверку, бывают только в модерируемой комнате, и их клиент должен это поддерживать
premoderation-off = Выключена
premoderation-submissions = Сообщения, которые посетители отправляют на проверку
premoderation-unaffiliated = Все сообщения тех, кто не член комнаты и не получил права голоса

shield-mode-title = Щит
shield-mode-help = Не давать писать новичкам: "on", "off" или "auto" — на время рейда
shield-mode-label = Щит от рейдов
shield-mode-description = Пока он поднят, завсегдатаи общаются как обычно, а новички могут читать, но пишут только с одобрения
shield-mode-off = Выключен
shield-mode-auto = Поднят во время рейда
shield-mode-on = Поднят всегда

spam-filter-title = Спам-фильтр
spam-filter-help = Задерживать сообщения новичков, похожие на удалённые модераторами: "on" или "off"
spam-filter-label = Спам-фильтр
spam-filter-description = Учится на том, что удаляют модераторы, и задерживает похожие сообщения новичков для проверки

links-title = Ссылки новичков
links-help = Выбрать, какие ссылки новичков пропускать: "allow" — все, "familiar" — на сайты, которыми пользуются завсегдатаи, "hold" — никакие
links-label = Ссылки и картинки новичков
links-description = Всё, что не пропущено, задерживается для проверки
links-allow = Пропускать все
links-familiar = Пропускать ссылки на знакомые сайты
links-hold = Не пропускать

words-title = Стоп-слова
words-help = Заменить стоп-слова комнаты этим списком, через запятую
words-description = По одному на строку: слово, фраза, чай* для любых букв, сайт, /регулярное выражение/ или !слово для исключения
words-summary =
    { $count ->
        [one] { $count } запись
        [few] { $count } записи
       *[many] { $count } записей
    }
words-too-many =
    Список вмещает максимум { $entries ->
        [one] { $entries } запись
        [few] { $entries } записи
       *[many] { $entries } записей
    } и { $bytes ->
        [one] { $bytes } байт
        [few] { $bytes } байта
       *[many] { $bytes } байт
    }.
words-entry-too-long =
    Эта запись длиннее { $limit ->
        [one] { $limit } символа
        [few] { $limit } символов
       *[many] { $limit } символов
    } или содержит управляющий символ. Разделяйте записи запятыми.
words-entry-empty = Это совпадёт с любым текстом или ни с каким:
words-expression-malformed = Это не регулярное выражение ({ $why }):
words-expressions-too-large =
    Во всех регулярных выражениях может быть максимум { $limit ->
        [one] { $limit } символ
        [few] { $limit } символа
       *[many] { $limit } символов
    }, если развернуть каждое повторение. Замените часть из них словами и *.
words-classes-too-wide =
    В регулярных выражениях может быть максимум { $limit ->
        [one] { $limit } класс
        [few] { $limit } класса
       *[many] { $limit } классов
    } почти из всех символов, вроде \p{"{L}"} или [\s\S]. Вместо некоторых используйте . или \w.
words-action-title = Сообщение со стоп-словом
words-action-help = Выбрать, что делать с сообщением со стоп-словом: "refuse" или "hold"
words-action-label = Сообщение со стоп-словом
words-action-description = Личные сообщения, ники и статусы не могут ждать проверки и всегда отклоняются
words-action-refuse = Отклоняется
words-action-hold = Задерживается для проверки
protection-title = Защита ников модераторов
protection-help = Запрещать гостям ники, похожие на ник модератора: "on" или "off"
protection-label = Защищать ники модераторов
protection-description = Гости не могут взять ник, похожий на ник модератора, даже когда его нет в комнате

switch-editors-title = Кто меняет настройки
switch-editors-help = Выбрать, кто может настраивать медленный режим, очередь и щит через !mod: "moderators" или "owners"
switch-editors-label = Кто может менять настройки через !mod
switch-editors-description = Например, медленный режим и очередь модерации
switch-editors-moderators = Модераторы
switch-editors-owners = Только владельцы

reports-setting-title = Жалобы
reports-help = Разрешить участникам жаловаться модераторам на сообщения: "on" или "off"
reports-label = Принимать жалобы
reports-description = Любой может ответить на сообщение командой !report. Трое давних участников могут отправить новичка в тайм-аут.

link-title = Комната модераторов
link-help = Связать комнату с комнатой только для членов, указав её адрес; "none" — ни с какой, или "default"
link-description =
    Адрес комнаты этого сервиса, которая открыта только для членов и тоже принадлежит вам. Её члены смогут модерировать эту комнату оттуда. { $defaults ->
        [0] Оставьте пустым, если она не нужна.
       *[other] Оставьте пустым, чтобы использовать комнату сервера, или введите none, если она не нужна.
    }
link-malformed = Это не адрес комнаты.
link-other-service = Комната должна быть на этом же сервисе.
link-of-moderators-room = У комнаты модераторов не может быть своей комнаты модераторов.
link-needs-owner = Вы должны быть владельцем и той комнаты.
link-needs-members-only = Та комната должна быть постоянной и только для членов.
link-to-linked-room = У той комнаты уже есть своя комната модераторов.
link-full = С той комнатой уже связано максимальное число комнат.
link-ended = Комната { $room } больше не связана с комнатой модераторов { $moderators_room }: та удалена или теперь открыта не только для членов.
link-reserved = Эту комнату может создать только администратор сервера

in-room = В комнате { $room }:
digest-held = Задержано для проверки. { queue-how-to }
digest-goes-on = … и ещё { $count }. Введите !queue, !mod reports или !mod log.
link-missing = Комната { $room } не связана с этой комнатой модераторов.
linked-none = С этой комнатой пока не связана ни одна другая.
linked-room-unknown = Связанной комнаты с таким именем нет. Связаны эти:
linked-which-room = Ничего не сделано. Укажите комнату, например: { $example }
linked-name-unknown = В связанных комнатах это не применимо ни к кому с таким ником.
linked-nothing-waits = В связанных комнатах ничего не ждёт проверки.
linked-help = Здесь команда сама находит комнату по сообщению, на которое отвечает, по ID или по нику. Иначе укажите комнату, например: !mod in lobby slow 10. Без комнаты block и unblock действуют на все комнаты. Связаны эти:
reply-to-no-post = Ничего не сделано: это сообщение ни к кому не относится. Укажите человека, например @Eve.
reply-or-id = Ничего не сделано: вы ответили на сообщение { $id }, а указали другие. Пишите причину после ID.

report-thanks = Спасибо. Только модераторы увидят вашу жалобу на:
report-how-to = Жалоба не подана. Ответьте на сообщение командой !report с причиной или введите !report, ник и причину.
report-misplaced = Жалоба не подана, и ничего не отправлено: !report должно стоять в начале сообщения.
report-unclear = Жалоба не подана: подходят несколько человек. Ответьте на сообщение нужного командой !report.
report-reply-or-name = Жалоба не подана: неясно, она на это сообщение или на кого-то другого. Поставьте @ перед ником или -- перед причиной.
report-author-unknown = Жалоба не подана: комната не может определить автора сообщения. Введите !report и его ник, без цитаты.
report-unknown = Комната не знает никого с таким ID.
report-of-oneself = Нельзя пожаловаться на себя.
report-from-outside = Войдите в комнату, прежде чем жаловаться на кого-то в ней.
report-while-timed-out = Пока вы в тайм-ауте, жаловаться нельзя.
report-malformed = В жалобе нужен один <occupant-id/> и один <report/> с причиной
report-too-fast = Слишком много жалоб, попробуйте позже
report-full = Слишком много жалоб ждёт модераторов. Попробуйте позже.
report-reason-spam = спам
report-reason-abuse = оскорбления
case-heading = На { $handle } пожаловались { $ago } назад.
case-line = На { $handle } пожаловались:
case-latest-message = Последнее сообщение этого участника:
case-reports = Жалоб: { $count }
case-someone = кого-то
case-has-silenced = Из-за этих жалоб участник получил тайм-аут.
case-how-to = Действуйте как обычно, например !mod timeout { $handle }, или введите !mod dismiss { $handle }
reports-wait = Дел по жалобам, ожидающих модератора: { $count }. Введите !mod reports.
take-down = После нескольких жалоб этот новичок получил тайм-аут на { $duration }. Чтобы всё отменить, введите !mod dismiss { $handle }
take-down-begun = Его сообщения переносятся в очередь.
take-down-impossible = Его сообщения остаются в комнате, так как { $why }.
take-down-busy = Его сообщения остаются в комнате, так как ещё идут прежние очистки.
take-down-full = На { $handle } пожаловались несколько человек, но в комнате уже максимальное число тайм-аутов.
take-down-reason = Жалобы от нескольких человек, ожидается решение модератора

queue-disabled = Эта комната не принимает сообщения на проверку
queue-stopped = Сейчас нет модератора, который проверил бы ваше сообщение
queue-unattended = Сообщения здесь одобряет модератор, а сейчас никого из них нет. Попробуйте позже.
queue-has-voice = У вас есть право голоса: отправьте сообщение без запроса проверки
queue-muted = Сейчас у вас нет права писать в этом чате
queue-no-text = Сообщения здесь одобряет модератор, поэтому отправлять можно только сообщения с текстом
queue-needs-body = В сообщении на проверку должен быть текст (body)
queue-bad-markup = Ожидается один <x/>: пустой либо с action типа 'cancel' и id
queue-not-well-formed = Это сообщение неправильно сформировано
queue-too-large = Это сообщение слишком большое, чтобы поставить его на проверку
queue-account-full = Слишком много ваших сообщений ждёт проверки. Попробуйте позже.
queue-too-many-cancellations = Вы отменили слишком много сообщений. Попробуйте позже.
queue-too-many-copies = Много похожих сообщений уже ждёт модератора. Напишите своими словами.
queue-room-full = В этой комнате слишком много сообщений ждёт проверки. Попробуйте позже.
queue-component-full = На этом сервере слишком много сообщений ждёт проверки. Попробуйте позже.
queue-storage = Не удалось сохранить очередь модерации. Попробуйте позже.
queue-nothing-to-retract = У вас здесь нет недавнего сообщения, которое можно отозвать. Более старое может удалить модератор.
queue-filtered = Сообщение отклонил другой фильтр комнаты
queue-missing = Для этого нужно одобрение модератора, а на этом сервере нет очереди модерации

queue-pending = Ваше сообщение ждёт модератора.
queue-outcome =
    { $outcome ->
        [accepted] Ваше сообщение одобрено.
        [rejected] Ваше сообщение отклонено.
        [cancelled] Ваше сообщение отменено.
        [replaced] Ваше сообщение заменено исправленным.
       *[error] Ваше сообщение не опубликовано. { $cause }
    }
queue-moderator-says = Комментарий модератора:
queue-may-have-gone-out = Возможно, оно уже попало в комнату перед самой остановкой сервера.
ended-expired = Никто из модераторов не принял решение вовремя.
ended-unattended = Все модераторы, проверяющие сообщения, вышли.
ended-removed = Автора удалили из комнаты.
ended-disabled = Модерацию отключили.
ended-destroyed = Комнату удалили.
ended-refused = Его отклонил другой фильтр комнаты.
ended-displaced = Проверки ждало слишком много сообщений новичков.

queue-waits = Сообщение { $id } ждёт проверки. Введите !accept { $id } или !reject { $id } [причина]
queue-how-to = Введите !accept ID, !reject ID [причина] или, чтобы прочитать целиком, !queue ID.
queue-summary =
    { $count ->
        [0] Нет сообщений, ожидающих проверки.
        [one] { $count } сообщение ждёт проверки. { queue-how-to }
        [few] { $count } сообщения ждут проверки. { queue-how-to }
       *[many] { $count } сообщений ждут проверки. { queue-how-to }
    }
queue-digest =
    Ещё { $count ->
        [one] { $count } сообщение ждёт
        [few] { $count } сообщения ждут
       *[many] { $count } сообщений ждут
    } проверки: { $ids }. { queue-how-to } Вместо ID можно указать диапазон или all.
queue-line =
    { $id }{ $extras ->
        [0] {""}
       *[other] {" "}(не только текст)
    }{ $doubts ->
        [0] {""}
       *[other] {" "}(возможно, уже опубликовано)
    }{ $sent ->
        [1] {""}
        [few] {" "}(отправлено { $sent } раза)
       *[other] {" "}(отправлено { $sent } раз)
    } от { $nick }: { $text }
queue-also-carries = В нём также есть:
queue-copies = Копий от других новичков: { $count }.
queue-copies-follow =
    { $outcome ->
        [accepted] Копий: { $count }. Те, где слова совпадают, тоже публикуются, а остальные ждут проверки.
       *[rejected] Вместе с ним отклонено копий: { $count }.
    }
queue-accepted-before-crash = Его одобрили перед самым сбоем, и, возможно, оно уже опубликовано.
payload-body = другой текст: { $words }
payload-correction = исправление сообщения: { $words }
payload-attachment = вложение: { $words }
payload-formatted = форматированный текст: { $words }
payload-encrypted = зашифрованное содержимое: { $words }
payload-other = { $name }: { $words }
queue-settled =
    { $count ->
        [1] { $outcome ->
            [accepted] Сообщение { $ids } одобрено.
            [rejected] Сообщение { $ids } отклонено.
            [cancelled] Сообщение { $ids } отменено.
            [replaced] Сообщение { $ids } заменено исправленным.
           *[error] Сообщение { $ids } не опубликовано. { $cause }
        }
       *[other] { $outcome ->
            [accepted] Сообщения { $ids } одобрены.
            [rejected] Сообщения { $ids } отклонены.
           *[error] Сообщения { $ids } не опубликованы. { $cause }
        }
    }
batch-decided =
    { $outcome ->
        [accepted] { $count ->
            [0] Ни одно сообщение не одобрено.
            [1] Сообщение { $ids } одобрено.
            [one] Одобрено { $count } сообщение: { $ids }.
            [few] Одобрено { $count } сообщения: { $ids }.
           *[many] Одобрено { $count } сообщений: { $ids }.
        }
       *[rejected] { $count ->
            [0] Ни одно сообщение не отклонено.
            [1] Сообщение { $ids } отклонено.
            [one] Отклонено { $count } сообщение: { $ids }.
            [few] Отклонено { $count } сообщения: { $ids }.
           *[many] Отклонено { $count } сообщений: { $ids }.
        }
    }
batch-gone = Нет в очереди: { $ids }.
batch-failed =
    { $outcome ->
        [accepted] Не одобрено: { $id }. { $why }
       *[rejected] Не отклонено: { $id }. { $why }
    }
batch-failed-too =
    { $outcome ->
        [accepted] Также не одобрено: { $ids }.
       *[rejected] Также не отклонено: { $ids }.
    }
queue-earlier-nickname = { $nick } (ранее)
queue-earlier-nickname-with-id = { $nick } (ранее, { $id })
queue-not-moderator = Очередь модерации доступна только модераторам в этой комнате
queue-not-found = Такого сообщения в очереди нет. Возможно, оно уже рассмотрено, отменено или снято с очереди.
queue-nothing-seen = В очереди нет сообщений, о которых вас уведомляли. Введите !queue, чтобы увидеть, что в ней есть.
queue-nickname-taken = Автор вышел, а его ник занял кто-то другой. Введите !accept { $id } anyway, чтобы опубликовать сообщение под другим ником.
queue-may-be-published = Возможно, это сообщение было опубликовано перед самым сбоем. Если в комнате его нет, введите !accept { $id } anyway. Иначе отклоните его.
queue-edited = Задержанное сообщение нельзя изменить. Одобрите его как есть или отклоните.
queue-busy = Ещё выполняется прежнее решение по многим сообщениям. Попробуйте чуть позже.
queue-needs-ids = Введите !accept ID, !reject ID причина или !queue
queue-too-many-ids = Слишком много ID. Используйте диапазоны, например 4-90.
queue-reason-narrows = Ничего не сделано: решение коснётся всех этих сообщений, что бы ни было написано дальше. Перечислите нужные ID или поставьте двоеточие перед причиной.
queue-bad-range = Пишите ID так: 1 2 3, а диапазон — без пробелов, начиная с меньшего ID: 4-90
queue-bad-action = Действие должно быть 'accept' или 'reject'
queue-decide-needs-id = Для <decide/> нужен id
queue-bad-page = Для перехода по страницам укажите число в <max/> и ID в <after/>

review-title = Проверить задержанные сообщения
review-form-title = Сообщение { $id } (в очереди: { $count })
review-decision = Решение
review-skip = Решить позже
review-accept = Одобрить
review-reject = Отклонить
review-accept-anyway = Всё равно одобрить
review-reason = Причина, её увидит автор
review-ids = Применить решение к другим сообщениям, например 4-90 или all
review-left = Сообщений, ожидающих проверки: { $count }
review-bad-action = Действие должно быть execute, next, complete или cancel
review-needs-id = Форма должна вернуть своё поле id

held-by-shield = Оно от новичка, а щит был поднят или несколько человек только что отправили то же самое.
held-by-spam-text = Его задержал спам-фильтр: оно очень похоже на текст, удалённый модераторами.
held-by-spam-model = Его задержал спам-фильтр: по словам оно ближе к удалённым сообщениям, чем к обычному общению.
held-by-link = Оно от новичка и содержит ссылку на сайт, на который новичкам здесь ссылаться нельзя.
held-by-attachment = Оно от новичка и содержит картинку или файл.
held-by-invitation = Оно от новичка и приглашает в другой чат.
held-by-reports = Его убрали после нескольких жалоб. Одобрение опубликует его снова, а !mod dismiss ещё и снимет тайм-аут с автора.
held-by-word = В нём есть стоп-слово.

spam-refused = Это похоже на спам, а ждать модератора могут только сообщения в общий чат.
links-refused = Вы здесь недавно, поэтому такую ссылку или файл можно отправить только в общий чат, с одобрения модератора.
words-refused = Здесь есть слово, запрещённое в этой комнате.
words-nickname-refused = В этом нике есть слово, запрещённое в этой комнате. Выберите другой.
protection-refused = Этот ник слишком похож на ник модератора. Выберите другой.

shield-repeated = Несколько новичков только что отправили то же самое. Напишите своими словами или попробуйте через минуту.
shield-nickname = Пока щит комнаты поднят, используйте ник, который у вас здесь уже есть.
shield-raid = Комната отражает рейд, поэтому новички пока могут только читать. Попробуйте через { $left }.
shield-on = Щит комнаты поднят, поэтому новички могут только читать, пока модератор его не опустит.
shield-up-by-setting = Щит поднят: его включили. Завсегдатаи общаются как обычно, а новичкам нужно одобрение. Он останется поднятым, пока его не выключат.
shield-up =
    { $cause ->
        [text] Щит поднят: несколько новичков отправили почти одинаковый текст.
        [link] Щит поднят: несколько новичков отправили одну и ту же ссылку.
        [site] Щит поднят: несколько новичков отправили ссылки на один и тот же сайт.
        [mentions] Щит поднят: несколько новичков упомянули много участников.
       *[sanctions] Щит поднят: модераторы только что наказали нескольких новичков.
    } Завсегдатаи общаются как обычно, а новичкам нужно одобрение. Он опустится после { $quiet } затишья.
shield-down = Щит опущен спустя { $lasted }. Задержано: { $held }. Остановлено: { $stopped }. Осталось аккаунтов для массового бана: { $suspects }.

not-in-room = Сейчас вы не подключены к этому чату
nickname-reserved = Этот ник зарезервирован
room-failed = Комнате не удалось это обработать
room-gone = Комната закрылась, пока вы ждали своей очереди
service-stopping = Сервис останавливается, попробуйте позже
mention = { $nick }: { $text }
signed = от { $by }
signed-with-reason = от { $by }: { $reason }
list-goes-on = … и ещё { $count }.

timeout-explanation = Модератор дал вам тайм-аут. Вы снова сможете писать через { $left }.
timeout-by-reports = На вас пожаловались несколько человек. Вы снова сможете писать, когда модератор рассмотрит жалобы, или через { $left }.
network-timed-out = Модератор дал тайм-аут анонимному зрителю из вашей сети. Войдите в аккаунт или напишите через { $left }.
network-banned = Модератор забанил анонимного зрителя из вашей сети. Войдите в аккаунт или попробуйте позже.
network-too = Это действует и на других анонимных зрителей из той же сети, но не дольше суток.
timeout-ended = Модератор снял с вас тайм-аут.
timeout-nickname = Гость { $number }
warning = Модератор вынес вам предупреждение.

rank-needs-moderator = Это может только модератор.
rank-needs-admin = Это может только администратор или владелец.
rank-needs-owner = В этой комнате менять настройки может только владелец.
rank-too-high = Нельзя применять меры к тому, чей ранг равен вашему или выше.
request-too-large = Запрос слишком большой.
room-unknown = Такой комнаты нет.
command-unknown = Такой команды нет. Введите !mod help.
command-not-loaded = На сервере не загружен { $module }.
command-twice = Ничего не сделано. Отправляйте по одной команде в сообщении.
command-misplaced = Ничего не сделано и не отправлено: команда должна стоять в начале сообщения. Чтобы показать её в комнате, заключите её в `обратные кавычки`.
command-syntax = Введите { $syntax }
command-not-allowed = Комната этого не позволяет.
command-not-allowed-for = Комната не позволяет применить это к:
command-unsaved = Изменение действует, но сохранить его не удалось. После перезапуска оно может пропасть.
jobs-full = Ещё идут прежние очистки. Попробуйте чуть позже.
argument-too-many = Слишком много параметров для этой команды.
argument-not-taken = У этой команды нет параметра { $name }.
duration-unreadable = Срок может быть от 1s до { $days }d, например 30s, 10m или 2h, и пишется сразу после ника. Если это была причина, поставьте -- перед ней.
duration-needs-unit = Ничего не сделано. Укажите срок с единицей, например 2h или 7d.
duration-not-taken = Эта команда не принимает срок. Если это была причина, поставьте -- перед ней.
count-unreadable = Количество — целое число от 1 до { $most }, цифрами. Если это была причина, поставьте -- перед ней.

name-missing = Укажите одного человека.
name-unknown = Такого ника нет ни в комнате, ни среди недавно вышедших, ни среди авторов задержанных сообщений.
name-not-among = Это не применимо ни к кому из тех, кого вы указали или кому ответили.
name-similar = Если вы имели в виду кого-то из них, укажите метку вместо ника.
name-ambiguous =
    { $count ->
        [1] Ничего не сделано: это можно понять двояко, или речь о том, кто уже вышел. Если вы имели в виду этот аккаунт, укажите его метку вместо ника.
        [one] Ничего не сделано: подходит { $count } аккаунт. Укажите метку вместо ника.
        [few] Ничего не сделано: подходят { $count } аккаунта. Укажите метку вместо ника.
       *[many] Ничего не сделано: подходят { $count } аккаунтов. Укажите метку вместо ника.
    }
name-or-reason = Ничего не сделано: причина начинается с чьего-то ника. Поставьте @ перед каждым нужным ником или используйте метки. Либо поставьте -- перед причиной.
name-after-duration = Ничего не сделано. Сначала укажите все ники.
name-too-many =
    { $most ->
        [1] Эта команда принимает один ник.
        [one] Команда принимает не больше { $most } ника.
       *[other] Команда принимает не больше { $most } ников.
    }
name-is-here = { $handle } сейчас здесь:
name-is-waiting = { $handle } — автор задержанного сообщения { $id }:
name-was-reported = На { $handle } пожаловались:
name-was-seen = У { $handle } этот ник был { $ago } назад:
name-was-noted = У { $handle } этот ник был раньше:
name-is-address = Сам адрес:
name-is-domain = Весь домен:
reply-unknown = Ничего не сделано: комната не может определить автора сообщения. Укажите его, например @Eve.
reply-uncertain = Ничего не сделано: комната не может точно определить автора сообщения. Если вы имели в виду кого-то из них, укажите метку.
reply-or-name = Ничего не сделано: неясно, речь об авторе сообщения или о ком-то другом. Укажите метку или @НИК либо поставьте -- перед причиной.
address-needs-admin = Указывать человека по адресу может только администратор.
address-malformed = Это не адрес. Один аккаунт пишется как name@example.com, а весь домен — как *@example.com.
address-no-domains = Целый домен принимают только ban, unban и purge.
domain-confirm =
    Пока ничего не сделано: это затронет { $regulars ->
        [one] { $regulars } завсегдатая
        [few] { $regulars } завсегдатаев
       *[many] { $regulars } завсегдатаев
    } и { $members ->
        [one] { $members } члена
        [few] { $members } членов
       *[many] { $members } членов
    } комнаты. Чтобы продолжить, отправьте ту же строку с confirm в конце.
domain-confirm-without-shield =
    Пока ничего не сделано: это затронет { $guests ->
        [one] { $guests } гостя
        [few] { $guests } гостей
       *[many] { $guests } гостей
    } и { $members ->
        [one] { $members } члена
        [few] { $members } членов
       *[many] { $members } членов
    } комнаты. Чтобы продолжить, отправьте ту же строку с confirm в конце.
domain-confirm-contested = Пока ничего не сделано. Если вы имели в виду весь домен, отправьте ту же строку с confirm в конце.
domain-or-name = Это ещё и ник. Если вы имели в виду кого-то из них, укажите метку.

help-title = Показать состояние комнаты и команды
help =
    { $state }

    { $commands }
    Команда, отправленная ответом на сообщение, относится к его автору. Если ников несколько, ставьте @ перед каждым.
    Ник с пробелами берите в "кавычки".
help-counts = В тайм-ауте: { $timeouts }; доверенных: { $trusted }
help-line = { $syntax } — { $title }
syntax = { $command } { $arguments }
enumeration = { $first }, { $rest }
usage-person = НИК
usage-person-reason = НИК [причина]
usage-duration = [10m]
usage-reason = [причина]
usage-value = ЗНАЧЕНИЕ
label-person = Ник или метка
label-messages = Сообщения, например 17, 4-90 или all
label-duration = Срок, например 30s, 10m или 2h
label-count = Только столько последних сообщений
label-reason = Причина
label-confirm = Для домена: продолжить, хотя это затронет завсегдатаев и членов комнаты, о которых меня предупредили
more-title = Другие действия
more-label = Действие
adhoc-bad-action = Действие должно быть execute, complete или cancel.

switch-title =
    { $name ->
        [slow_mode] Настроить медленный режим
        [premoderation] Настроить премодерацию
        [shield] Настроить щит
        [spam_filter] Настроить спам-фильтр
        [newcomer_links] Настроить ссылки новичков
       *[other] Настроить: { $title }
    }
switch-locked = Оператор запретил это менять. { $state }

warn-title = Вынести предупреждение лично
warn-done = Предупреждение вынесено:
kick-title = Выгнать из комнаты
kick-done = Выгнали из комнаты:
target-absent = Ничего не сделано, так как этого человека нет в комнате:

timeout-title = Дать тайм-аут: запретить писать на время
timeout-usage = НИК [10m] [причина]
timeout-done = Тайм-аут на { $duration }:
timeout-of-admin = Администратору нельзя дать тайм-аут. Сначала снимите с него этот ранг.
timeout-full = В комнате уже максимальное число тайм-аутов. Забаньте или включите очередь.
untimeout-title = Снять тайм-аут
untimeout-done = Тайм-аут снят:

ban-title = Забанить
ban-hint = {"   "}!mod ban НИК 1d истекает сам, а !mod ban *@example.com действует на весь домен
ban-done = Бан выдан:
ban-done-for = Бан на { $duration }:
ban-of-own-domain = Ничего не сделано: это выгнало бы из комнаты и вас или того, чей ранг равен вашему или выше.
ban-full = В комнате уже максимальное число временных банов.
unban-title = Снять бан
unban-done = Бан снят:

banall-title = Забанить во всех связанных комнатах и очистить сообщения за последние сутки
banall-needs-admin = Это может только администратор или владелец комнаты модераторов.
banall-begun = Выдаётся бан во всех связанных комнатах:
banall-done = Комнат, где выдан бан: { $count }. Чтобы отменить, введите !mod unbanall и ник.
banall-failed = Это не разрешено в комнатах:
unbanall-title = Снять такой бан
unbanall-begun = Бан снимается во всех связанных комнатах:
unbanall-done = Комнат, где бан снят: { $count }.

reports-title = Показать жалобы
reports-action-label = Оставьте пустым, чтобы увидеть жалобы, либо введите "on" или "off"
reports-heading =
    { $count ->
        [0] Нерассмотренных жалоб нет.
       *[other] Нерассмотренных дел: { $count }. Действуйте как обычно или введите !mod dismiss и метку.
    }
reports-are-off = Жалобы здесь выключены. Введите !mod reports on.
dismiss-title = Отклонить жалобы на участника и отменить их последствия
dismiss-own = Жалобы на вас должен рассмотреть другой модератор.
dismiss-done = Отклонены жалобы на:
dismiss-not-restored = Сообщения этого участника всё ещё в очереди.

purge-title = Отозвать сообщения участника за последний час
purge-hint = {"   "}!mod purge НИК 5 отзывает последние пять, а !mod purge НИК 1d — сообщения за сутки
purge-begun = Идёт очистка:
purge-begun-in-queue = Очищается только очередь, так как { $why }:
purge-done =
    { $failed ->
        [0] Очистка завершена. Отозвано сообщений: { $retracted }; отклонено: { $rejected }.
       *[other] Очистка завершена. Отозвано сообщений: { $retracted }; отклонено: { $rejected }; не удалось: { $failed }.
    }
purge-impossible = Ничего нельзя отозвать: { $why }.
purge-cut-short = Поиск шёл только по последним сообщениям комнаты, их было { $most }.
missing-module = на сервере не загружен { $module }
missing-modules = на сервере не загружены { $first } и { $second }
missing-occupant-ids = на сервере отключён muc_occupant_id
missing-archive = эта комната не ведёт архив

trust-title = Оказать доверие: дать право голоса, которое сохранится при повторном входе
trust-done = Теперь в доверенных:
trust-full = В комнате уже максимальное число доверенных аккаунтов. Сделайте некоторых из них членами комнаты.
untrust-title = Лишить доверия
untrust-done = Больше не в доверенных:

who-title = Показать положение и историю участника в этой комнате
who-heading = Сведения:
who-role =
    { $role ->
        [moderator] В комнате, модератор.
        [participant] В комнате.
        [visitor] В комнате, без права голоса.
       *[none] Не в комнате.
    }
who-affiliation =
    { $affiliation ->
        [owner] Владелец.
        [admin] Администратор.
        [member] Член комнаты.
        [outcast] В бане.
       *[none] Гость.
    }
who-ban-ends = Бан закончится через { $left }.
who-regular = Завсегдатай.
who-recent = Новичок, только начал здесь писать.
who-stranger = Новичок.
who-trusted = В доверенных.
who-voiced = Выдано право голоса.
who-timed-out = В тайм-ауте ещё { $left }.
who-network-timed-out = Сеть этого участника в тайм-ауте ещё { $left }.
who-network-banned = Сеть этого участника забанена. Доверие снимет запрет только с него.
who-waiting = Сообщений, ожидающих проверки: { $count }.
who-other-names = Другие недавние ники:
who-record =
    { $count ->
        [0] В журнале ничего нет.
       *[other] В журнале, сначала новые:
    }

timeouts-title = Показать, кто в тайм-ауте
timeouts-heading =
    { $count ->
        [0] В тайм-ауте никого нет.
       *[other] В тайм-ауте: { $count }
    }
bans-title = Показать забаненных
bans-heading =
    { $count ->
        [0] Забаненных нет.
       *[other] Забаненных: { $count }
    }
trusted-title = Показать доверенных
trusted-heading =
    { $count ->
        [0] Доверенных нет.
       *[other] Доверенных: { $count }
    }
list-item-with-end = { $name }, ещё { $left }

log-title = Показать последние действия
log-usage = [количество]
log-label = Сколько
log-bad-count = Укажите, сколько действий показать, например 50. Журнал хранит 100.
log-empty = Журнал пуст.
log-heading = Последние действия, сначала новые:
log-heading-with-duration = { $heading } на { $duration }
log-operator = оператора
log-reporters = авторов жалоб
log-admin-outside = администратора вне комнаты
log-named-by-address = некто, указанный по адресу
log-accounts =
    { $count ->
        [one] { $count } аккаунт
        [few] { $count } аккаунта
       *[many] { $count } аккаунтов
    }

sweep-title = Массово забанить аккаунты рейда
sweep-label = Оставьте пустым, чтобы увидеть аккаунты, затем введите "confirm" либо "spare" и кого исключить
sweep-how-to = Введите !mod sweep, чтобы увидеть аккаунты, а затем !mod sweep confirm. Чтобы кого-то исключить, сначала введите !mod sweep spare и номер группы, адрес или ник.
sweep-nothing = Нет волны для массового бана.
sweep-listing = Аккаунтов в волне: { $count }. Прочитайте, что они писали: первыми идут самые маленькие группы, и они могут быть ни при чём.
sweep-group =
    Группа { $number }, { $count ->
        [one] { $count } аккаунт
        [few] { $count } аккаунта
       *[many] { $count } аккаунтов
    }:
sweep-posted-by = Кто отправил:
sweep-suspect-with-additions = { $account }, с добавлением: { $words }
sweep-first-suspect = { $account }, отправил первым
sweep-nobody-spared = Никто не исключён, вот из-за чего:
sweep-not-shown = Не показано аккаунтов: { $count }. Они останутся до следующего массового бана.
sweep-question = Введите !mod sweep confirm, чтобы забанить показанные аккаунты ({ $count }) и очистить их сообщения. Чтобы кого-то исключить, сначала введите !mod sweep spare и номер группы, адрес или ник.
sweep-no-such-group = Ничего не сделано: в волне нет группы { $number }.
sweep-spared = Исключено аккаунтов: { $count }. Осталось в волне: { $left }.
sweep-left = В волне осталось аккаунтов: { $count }. Введите !mod sweep, чтобы увидеть их.
sweep-reason = Участие в рейде
sweep-begun = Идёт массовый бан, аккаунтов: { $count }.
sweep-done = Массовый бан завершён. Забанено: { $banned }; не удалось: { $failed }. Отозвано сообщений: { $retracted }; отклонено: { $rejected }.
sweep-done-without-purge = Массовый бан завершён. Забанено: { $banned }; не удалось: { $failed }. { $why }

spam-title = Удалить сообщения участника как спам, дать ему тайм-аут и обучить фильтр
spam-usage = НИК [1d] [причина]
spam-done = Тайм-аут на { $duration } за спам:
spam-lesson = Образец { $number }:
spam-text-gone = Сообщение этого участника, которого в комнате уже нет.
spam-how-to-forget = Чтобы отменить это, введите !mod filter forget и номер образца, а затем !mod untimeout.
spam-no-lesson = Фильтр не узнал ничего нового: у этого участника не нашлось текста, достаточно длинного и непохожего на обычное общение в комнате.
spam-filter-is-off = Спам-фильтр здесь выключен и ничему не научился. Введите !mod filter on.

filter-title = Показать, чему научился спам-фильтр
filter-label = Оставьте пустым или введите "forget" и номер образца
filter-how-to = После forget укажите номера образцов или all.
filter-shared = Его образцы общие для всех комнат этого сервиса.
filter-shared-with-linked = Его образцы общие для комнат, связанных с той же комнатой модераторов.
filter-learnt = Образцов: { $lessons }. Обычных сообщений для сравнения: { $honest }.
filter-has-model = Он задерживает тексты, похожие на образцы, и новые того же рода.
filter-lacks-model = Он задерживает только тексты, похожие на образцы. Чтобы распознавать новые, ему нужно 10 образцов и 30 обычных сообщений.
filter-score = Задержано: { $held }. Верно (затем отклонены): { $rejected }. Ошибочно (затем одобрены): { $accepted }. Пропущено и удалено позже: { $missed }.
filter-lesson = Образец { $number }: { $ago } назад
filter-no-such-lesson = Такого образца нет. Введите !mod filter, чтобы увидеть последние.
filter-forgotten = Забыто образцов: { $count }.

allow-title = Разрешить новичкам ссылки на сайт
disallow-title = Задерживать ссылки новичков на сайт, даже если им пользуются завсегдатаи
allowed-title = Показать сайты, разрешённые или запрещённые модераторами
allowed-heading = Сайтов, по которым модераторы приняли решение: { $count }. Остальные пропускаются, когда на них сошлются трое завсегдатаев или членов комнаты.
usage-site = САЙТ
label-sites = Сайты, например example.org
site-malformed = Укажите сайт, например example.org.
site-allowed = { $site } разрешён
site-accepted = { $site } был в одобренном сообщении
site-disallowed = { $site } запрещён
sites-full = В списке комнаты уже максимальное число сайтов.
sites-unused = Это подействует только после !mod links familiar.

block-title = Запретить слова, фразы или сайты
block-hint = {"   "}!mod block чай*, зелёный чай, pots.example, /ч.й/ добавляет четыре записи, а !mod block !чайка делает исключение
block-done = Добавлено в стоп-слова: { $count }
block-unchanged = Это уже есть в списке.
unblock-title = Убрать записи из этого списка
unblock-done = Убрано из стоп-слов: { $count }
unblock-unchanged = Этого нет в списке комнаты. Введите !mod blocked, чтобы увидеть его.
blocked-title = Показать стоп-слова
blocked-usage = [часть слова]
blocked-label = Только те, что содержат это
blocked-heading =
    { $global ->
        [0] Стоп-слова, сначала новые: { $count }
       *[other] Стоп-слова, сначала новые: { $count }. У оператора есть ещё { $global } для всех комнат.
    }
blocked-in-moderators-room = Стоп-слова комнаты модераторов тоже действуют.
usage-words = СЛОВА
label-words = Слова, фразы или сайты, по одному на строку
words-missing = Укажите слово или несколько через запятую.

held-title = Показать список задержанных сообщений или одно из них
held-usage = [ID]
held-label = Оставьте пустым, чтобы увидеть все, или введите ID
accept-title = Опубликовать задержанные сообщения
reject-title = Отклонить задержанные сообщения
decide-usage = ID [причина]
