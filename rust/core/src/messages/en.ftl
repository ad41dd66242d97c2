### All that a room's users read. Each entry is a whole sentence or a whole label.
### An argument is a count, a duration in words, or a name. Commands' names are never translated.

## Durations

duration-days = { $count } d
duration-hours = { $count } h
duration-minutes = { $count } min
duration-seconds = { $count } s

## What a value should have been

value-refused = Expected { $expected }
value-refused-in-lower-case = expected { $expected }
expected-choice = { $others } or { $last }
expected-count = a whole number from { $min } to { $max }
expected-count-from = a whole number from { $min }
expected-min-for-minutes = "min" for minutes, as "m" could also mean months
expected-number = a number from { $min } to { $max }
expected-number-without-comma = a number from { $min } to { $max }, with a decimal point and no comma
expected-period = seconds, or a period such as "2 minutes"
expected-period-within = a period from { $min } to { $max } seconds
expected-whole-seconds = whole seconds from 0

## Any setting

choice-off = Off
choice-on = On
setting-confirmation = { $title }: { $summary }

## Stanzas that no room relays

stanza-too-deep = Elements may nest at most { $depth } deep
stanza-only-forgery = Only the room may send this payload
join-without-nickname = A nickname is required

## Invitations

invitation-from-banned = You are banned from this room
invitation-from-outside = Join this room before you invite others to it
invitation-reason-too-long = Your reason is too long: the limit is { $limit } bytes

## Requests for voice

voice-request-repeated = The moderators have your request for voice already
voice-request-too-many = Too many are asking for voice, please try again later

## Retractions

retraction-fallback = /me retracted a message

## Limits

limit-overactive = The room is currently overactive, please try again later
limit-too-fast = You are sending too fast, please try again in a moment
limit-lookups = Too many queries to this occupant, please try again later
limit-invitations = Too many invitations, please try again later
limit-still-waiting = You are still waiting to enter this room
limit-silenced-meanwhile = Your message was not sent, as you lost the right to speak while it waited for its turn
limit-purged-meanwhile = A moderator has removed your message while it waited for its turn
limit-line-full = Too many are waiting for this room, please try again later

limit-nickname-characters = Your nickname is too long: the limit is { $limit } characters
limit-nickname-bytes = Your nickname is too long: the limit is { $limit } bytes
limit-message-bytes = Your message is too long: the limit is { $limit } bytes
limit-message-lines = Your message is too long: the limit is { $limit } lines
limit-message-payload = Your message is too long: the limit is { $limit } bytes beside its text
limit-status-bytes = Your status is too long: the limit is { $limit } bytes
limit-status-lines = Your status is too long: the limit is { $limit } lines
limit-status-payload = Your status is too long: the limit is { $limit } bytes beside its text

rate-title = Rate
rate-help = Set the room's rate to events a second, or "default"
rate-label = Messages a second
rate-description-room = For all guests together, up to { $max }. Leave it empty for this server's { $default }.
rate-description-account = For each guest, up to { $max }. Leave it empty for this server's { $default }.
rate-summary-room-own = { $rate } a second for all guests together; the room has its own value
rate-summary-room-default = { $rate } a second for all guests together; the room follows the default
rate-summary-account-own = { $rate } a second for each guest; the room has its own value
rate-summary-account-default = { $rate } a second for each guest; the room follows the default

## Slow mode

slow-mode-too-soon =
    Slow mode allows one message every { $seconds ->
        [one] { $seconds } second
       *[other] { $seconds } seconds
    }. Try again in { $left ->
        [one] { $left } second
       *[other] { $left } seconds
    }.

slow-mode-title = Slow mode
slow-mode-help = Set slow mode to seconds, a period such as "2 minutes", 0 for off, or "default"
slow-mode-disco-label = Seconds between messages
slow-mode-label = Slow mode (seconds)
slow-mode-description =
    The seconds that each user waits between two messages, up to { $max }, or a period such as 2m. { $floor ->
        [0] 0 turns it off.
       *[other] This server enforces at least { $floor }.
    }
slow-mode-no-duration =
    The room's slow mode is now 0, as this is no duration:
    { $quote }
    Type whole seconds, or a period such as 2m or 1h 30m.
slow-mode-summary-own =
    { $seconds ->
        [0] none in force; the room has its own value
       *[other] { $seconds } s in force; the room has its own value
    }
slow-mode-summary-default =
    { $seconds ->
        [0] none in force; the room follows the default
       *[other] { $seconds } s in force; the room follows the default
    }

## Terms

terms-title = Terms
terms-help = Set and announce the terms; "" clears them
terms-label = Terms
terms-description = Shown to everyone who joins. At most { $limit } bytes.
terms-not-text = The terms must be a string
terms-too-long = The terms are { $bytes } bytes long, and the limit is { $limit }
terms-summary = { $bytes } bytes
terms-summary-none = none of its own
terms-set = The terms are set
terms-cleared = The terms are cleared
terms-unchanged = The terms are unchanged

## The audience

audience-title = Audience
audience-help = Hide silent guests above this many occupants; 0 for never, or "default"
audience-label = Hide silent guests above this many occupants
audience-description = A guest then appears with their first message. 0 turns it off. It has no effect if the room is members-only, or shows addresses to anyone.
audience-summary = silent guests are hidden above { $occupants } occupants
audience-summary-off = everyone is shown

## The setting for premoderation

premoderation-title = Premoderation
premoderation-help = Choose what is held for review: "off", "submissions" or "unaffiliated"
premoderation-label = Hold messages for a moderator's approval
premoderation-description = Only a moderated room has visitors who can submit, and they need a client that supports it
premoderation-off = Off
premoderation-submissions = Messages that visitors submit
premoderation-unaffiliated = All messages from non-members who were not given voice

## The setting for the shield

shield-mode-title = Shield
shield-mode-help = Keep newcomers from speaking: "on", "off", or "auto" during a raid
shield-mode-label = Shield against raids
shield-mode-description = While it is up, regulars talk as usual, and newcomers can read but need approval to speak
shield-mode-off = Off
shield-mode-auto = Up during a raid
shield-mode-on = Always up

## The setting for the spam filter

spam-filter-title = Spam filter
spam-filter-help = Hold newcomers' messages that are like what moderators have removed: "on" or "off"
spam-filter-label = Spam filter
spam-filter-description = Learns from what moderators remove, and holds newcomers' messages of that kind for review

## The setting for newcomers' links

links-title = Newcomers' links
links-help = Choose which of newcomers' links pass: "allow" for all, "familiar" for sites that regulars use, or "hold" for none
links-label = Newcomers' links and pictures
links-description = What does not pass is held for review
links-allow = All pass
links-familiar = Links to familiar sites pass
links-hold = None pass

## The settings for blocked words

words-title = Blocked words
words-help = Replace the room's blocked words with this list, with commas between them
words-description = One on a line: a word, a phrase, tea* for any letters, a site, a /regular expression/, or !word for an exception
words-summary =
    { $count ->
        [one] { $count } entry
       *[other] { $count } entries
    }
words-too-many = A list has at most { $entries } entries, and { $bytes } bytes.
words-entry-too-long = This is longer than { $limit } characters, or has a control character. Put commas between entries.
words-entry-empty = This would match any text, or none:
words-expression-malformed = This is no regular expression ({ $why }):
words-expressions-too-large = Regular expressions may have { $limit } characters together, with each repetition written out. Use words and * in place of some.
words-classes-too-wide = Regular expressions may have { $limit } classes of nearly all characters, such as \p{"{L}"} or [\s\S]. Use . or \w in place of some.
words-action-title = A blocked word's message
words-action-help = Choose what becomes of a message with a blocked word: "refuse" or "hold"
words-action-label = A message with a blocked word
words-action-description = Whispers, nicknames and statuses cannot wait, and are always refused
words-action-refuse = Is refused
words-action-hold = Is held for review
protection-title = Moderators' nicknames are protected
protection-help = Refuse guests' nicknames that pass for a moderator's: "on" or "off"
protection-label = Protect moderators' nicknames
protection-description = Guests cannot take a nickname that passes for a moderator's, even while that moderator is away

## The setting for who may set switches

switch-editors-title = Switches are set by
switch-editors-help = Choose who may set slow mode, the queue and the shield with !mod: "moderators" or "owners"
switch-editors-label = Who may change settings with !mod
switch-editors-description = Such as slow mode and the moderation queue
switch-editors-moderators = Moderators
switch-editors-owners = Owners only

## The setting for reports

reports-setting-title = Reports
reports-help = Let occupants report messages to the moderators: "on" or "off"
reports-label = Take reports
reports-description = Anyone can reply to a message with !report. Three established people can time a newcomer out.

## The setting for a moderators' room

link-title = Moderators' room
link-help = Link the room to a members-only room, by its address; "none" for none, or "default"
link-description =
    The address of a members-only room of this service, which you own too. Its members then moderate this room from there. { $defaults ->
        [0] Leave it empty for none.
       *[other] Leave it empty for this server's own, or type none.
    }
link-malformed = That is no room's address.
link-other-service = It must be a room of this same service.
link-of-moderators-room = A moderators' room cannot have one itself.
link-needs-owner = You must own that room too.
link-needs-members-only = That room must be members-only and persistent.
link-to-linked-room = That room has a moderators' room itself.
link-full = That room has as many linked rooms as it can keep.
link-ended = { $room } is no longer linked to its moderators' room { $moderators_room }, which was destroyed or is no longer members-only.
link-reserved = Only an admin of the server can make this room

## In a moderators' room

in-room = In { $room }:
digest-held = Held for review. { queue-how-to }
digest-goes-on = … and { $count } more. Type !queue, !mod reports or !mod log.
link-missing = { $room } is not linked to this moderators' room.
linked-none = No room is linked to this one yet.
linked-room-unknown = No linked room has that name. These are linked:
linked-which-room = Nothing was done. Name the room, as in { $example }
linked-name-unknown = That applies to nobody of that name in the linked rooms.
linked-nothing-waits = Nothing waits in the linked rooms.
linked-help = Here a command is about the room of the message that it replies to, of its ID, or of its nickname. Otherwise name the room, as in !mod in lobby slow 10. Without a room, block and unblock are for all rooms. These are linked:
reply-to-no-post = Nothing was done: that message is about nobody. Name them, as in @Eve.
reply-or-id = Nothing was done: you have replied to message { $id }, and named others. Put a reason after the ID.

## Reports

report-thanks = Thank you. Only the moderators see your report about:
report-how-to = Nothing was reported. Reply to a message with !report and your reason, or type !report, a nickname and your reason.
report-misplaced = Nothing was reported or sent: !report must start its message.
report-unclear = Nothing was reported: that could mean several people. Reply to their message with !report.
report-reply-or-name = Nothing was reported: that could mean the message, or someone else. Put @ before their name, or -- before your reason.
report-author-unknown = Nothing was reported: the room cannot tell who wrote that message. Type !report and their nickname, with no quote.
report-unknown = The room knows nobody with that ID.
report-of-oneself = You cannot report yourself.
report-from-outside = Join this room before you report anyone in it.
report-while-timed-out = You cannot report anyone while you are timed out.
report-malformed = A report needs one <occupant-id/>, and one <report/> with a reason
report-too-fast = Too many reports, please try again later
report-full = Too many reports wait for the moderators. Try again later.
report-reason-spam = spam
report-reason-abuse = abuse
case-heading = { $handle } was reported { $ago } ago.
case-line = { $handle } was reported:
case-latest-message = Their latest message:
case-reports = Reports: { $count }
case-someone = someone
case-has-silenced = These reports have timed them out.
case-how-to = Act as usual, as with !mod timeout { $handle }, or type !mod dismiss { $handle }
reports-wait = Reported, and waiting for a moderator: { $count }. Type !mod reports.
take-down = After several reports, this newcomer is timed out for { $duration }. To undo all of it, type !mod dismiss { $handle }
take-down-begun = Their messages go to the queue.
take-down-impossible = Their messages stay in the room, as { $why }.
take-down-busy = Their messages stay in the room, as earlier purges are still running.
take-down-full = Several people have reported { $handle }, but this room has as many timeouts as it can keep.
take-down-reason = Reported by several people, and waiting for a moderator

## The queue

queue-disabled = This room does not take messages for review
queue-stopped = No moderator is present to review your message
queue-unattended = Messages here need a moderator's approval, and none is present. Try again later.
queue-has-voice = You have voice: send your message without asking for review
queue-muted = You do not currently have permission to speak in this chat
queue-no-text = Messages here need a moderator's approval, so only messages with text can be sent
queue-needs-body = A submission needs a body
queue-bad-markup = Expected one <x/>, either empty or with an action of type 'cancel' and an id
queue-not-well-formed = This message is not well-formed
queue-too-large = This message is too large to hold for review
queue-account-full = You have too much waiting for review. Try again later.
queue-too-many-cancellations = You have cancelled too many messages. Try again later.
queue-too-many-copies = Many messages like this one already wait for a moderator. Say it in your own words.
queue-room-full = Too many messages wait for review in this room. Try again later.
queue-component-full = Too many messages wait for review on this server. Try again later.
queue-storage = The moderation queue could not be saved. Try again later.
queue-nothing-to-retract = You have no recent message here to take back. A moderator can remove an older one.
queue-filtered = Another of the room's filters refused the message
queue-missing = This would need a moderator's approval, and this server has no queue for that

## The queue, to an author

queue-pending = Your message waits for a moderator.
queue-outcome =
    { $outcome ->
        [accepted] Your message was accepted.
        [rejected] Your message was rejected.
        [cancelled] Your message was cancelled.
        [replaced] Your message was replaced by a correction.
       *[error] Your message was not published. { $cause }
    }
queue-moderator-says = The moderator says:
queue-may-have-gone-out = The room may have had it already, just before the server stopped.
ended-expired = No moderator decided in time.
ended-unattended = All message moderators have left.
ended-removed = The author was removed from the room.
ended-disabled = Moderation was turned off.
ended-destroyed = The room was destroyed.
ended-refused = Another of the room's filters refused it.
ended-displaced = Too many newcomers' messages were waiting.

## The queue, to a moderator

queue-waits = Message { $id } waits for review. Type !accept { $id } or !reject { $id } [reason]
queue-how-to = Type !accept ID, !reject ID [reason], or !queue ID to read one in full.
queue-summary =
    { $count ->
        [0] No message waits for review.
        [one] { $count } message waits for review. { queue-how-to }
       *[other] { $count } messages wait for review. { queue-how-to }
    }
queue-digest =
    { $count ->
        [one] { $count } more message waits for review: { $ids }. { queue-how-to }
       *[other] { $count } more messages wait for review: { $ids }. { queue-how-to } An ID can be a range, or all.
    }
queue-line =
    { $id }{ $extras ->
        [0] {""}
       *[other] {" "}(more than text)
    }{ $doubts ->
        [0] {""}
       *[other] {" "}(may have gone out already)
    }{ $sent ->
        [1] {""}
       *[other] {" "}(sent { $sent } times)
    } from { $nick }: { $text }
queue-also-carries = It also carries:
queue-copies = Copies from other newcomers: { $count }.
queue-copies-follow =
    { $outcome ->
        [accepted] Copies: { $count }. Those with the same words are published too, and any others wait for review.
       *[rejected] Copies rejected with it: { $count }.
    }
queue-accepted-before-crash = It was accepted just before a crash, and may have gone out already.
payload-body = another body: { $words }
payload-correction = correction of message: { $words }
payload-attachment = attachment: { $words }
payload-formatted = formatted text: { $words }
payload-encrypted = encrypted content: { $words }
payload-other = { $name }: { $words }
queue-settled =
    { $count ->
        [1] { $outcome ->
            [accepted] Message { $ids } was accepted.
            [rejected] Message { $ids } was rejected.
            [cancelled] Message { $ids } was cancelled.
            [replaced] Message { $ids } was replaced by a correction.
           *[error] Message { $ids } was not published. { $cause }
        }
       *[other] { $outcome ->
            [accepted] Messages { $ids } were accepted.
            [rejected] Messages { $ids } were rejected.
            [cancelled] Messages { $ids } were cancelled.
           *[error] Messages { $ids } were not published. { $cause }
        }
    }
batch-decided =
    { $outcome ->
        [accepted] { $count ->
            [0] No message was accepted.
            [1] Message { $ids } was accepted.
           *[other] { $count } messages were accepted: { $ids }.
        }
       *[rejected] { $count ->
            [0] No message was rejected.
            [1] Message { $ids } was rejected.
           *[other] { $count } messages were rejected: { $ids }.
        }
    }
batch-gone = Not in the queue: { $ids }.
batch-failed =
    { $outcome ->
        [accepted] Not accepted: { $id }. { $why }
       *[rejected] Not rejected: { $id }. { $why }
    }
batch-failed-too =
    { $outcome ->
        [accepted] Not accepted either: { $ids }.
       *[rejected] Not rejected either: { $ids }.
    }
queue-not-moderator = Only moderators in this room can use its moderation queue
queue-not-found = No such message waits here. It may have been decided, cancelled or ended already.
queue-nothing-seen = No message that you were told of waits here. Type !queue to see what does.
queue-nickname-taken = The author has left, and someone else holds their nickname. Type !accept { $id } anyway to publish it under another.
queue-may-be-published = This message may have gone out just before a crash. If the room does not have it, type !accept { $id } anyway. Otherwise reject it.
queue-edited = A held message cannot be edited. Accept it as it is, or reject it.
queue-busy = An earlier decision on many messages is still being carried out. Try again in a moment.
queue-needs-ids = Type !accept ID, !reject ID reason, or !queue
queue-too-many-ids = That is too many IDs. Use ranges, such as 4-90.
queue-reason-narrows = Nothing was done: that decides on all these messages, whatever follows. List the IDs that you mean, or put a colon before the reason.
queue-bad-range = Write IDs as in 1 2 3, and a range without spaces and with the lower ID first, as in 4-90
queue-bad-action = The action must be 'accept' or 'reject'
queue-decide-needs-id = <decide/> needs an id
queue-bad-page = Page with a number in <max/> and an ID in <after/>

## The form for reviewing held messages

review-title = Review held messages
review-form-title = Message { $id } ({ $count } waiting)
review-decision = Decision
review-skip = Decide later
review-accept = Accept
review-reject = Reject
review-accept-anyway = Accept anyway
review-reason = Reason, shown to the author
review-ids = Decide these instead, such as 4-90 or all
review-left = Messages that wait for review: { $count }
review-bad-action = The action must be execute, next, complete or cancel
review-needs-id = The form must return its id field

## Why a message was held, by the name of its cause

held-by-shield = It is a newcomer's, and the shield was up or several had just sent the same.
held-by-spam-text = The spam filter held it: it is much like a text that moderators have removed.
held-by-spam-model = The spam filter held it: its wording is more like removed messages than like the usual talk.
held-by-link = It is a newcomer's, and links to a site that newcomers may not link to here.
held-by-attachment = It is a newcomer's, and has a picture or a file.
held-by-invitation = It is a newcomer's, and invites to another chat.
held-by-reports = It was taken down after several reports. Accepting it publishes it again, and !mod dismiss also ends its author's timeout.
held-by-word = It has a blocked word.

## The filters

spam-refused = This looks like spam, and only messages to the room can wait for a moderator.
links-refused = You are new here, so you can send such a link or file only in a message to the room, which a moderator then approves.
words-refused = This has a word that is blocked in this room.
words-nickname-refused = This nickname has a word that is blocked in this room. Choose another.
protection-refused = This nickname is too much like a moderator's. Choose another.

## The shield

shield-repeated = Several newcomers have just sent the same. Say it in your own words, or try again in a minute.
shield-nickname = While this room's shield is up, use a nickname that you already have here.
shield-raid = This room is fending off a raid, so for now newcomers can only read. Try again in { $left }.
shield-on = This room's shield is up, so newcomers can only read until a moderator lowers it.
shield-up-by-setting = The shield is up: it was turned on. Regulars talk as usual, and newcomers need approval. It stays up until it is turned off.
shield-up =
    { $cause ->
        [text] The shield is up: several newcomers posted nearly the same text.
        [link] The shield is up: several newcomers posted the same link.
        [site] The shield is up: several newcomers posted links to the same site.
        [mentions] The shield is up: several newcomers named many occupants.
       *[sanctions] The shield is up: moderators have just sanctioned several newcomers.
    } Regulars talk as usual, and newcomers need approval. It falls after { $quiet } of quiet.
shield-down = The shield is down after { $lasted }. Held: { $held }. Stopped: { $stopped }. Accounts left to sweep: { $suspects }.

## In any room

not-in-room = You are not currently connected to this chat
nickname-reserved = This nickname is reserved
room-failed = The room failed to handle this
room-gone = This room closed while you were waiting for your turn
service-stopping = The service is stopping, please try again later
mention = { $nick }: { $text }
signed = by { $by }
signed-with-reason = by { $by }: { $reason }
list-goes-on = … and { $count } more.

## To the target of a command

timeout-explanation = A moderator has timed you out. You can write again in { $left }.
timeout-by-reports = Several people have reported you. You can write again once a moderator has looked at that, or in { $left }.
network-timed-out = A moderator has timed out an anonymous viewer on your network. Sign in, or write again in { $left }.
network-banned = A moderator has banned an anonymous viewer on your network. Sign in, or try again later.
network-too = For up to a day, that holds for other anonymous viewers on their network too.
timeout-ended = A moderator has ended your timeout.
warning = A moderator has warned you.

## Commands: ranks and mistakes

rank-needs-moderator = Only a moderator can do that.
rank-needs-admin = Only an admin or an owner can do that.
rank-needs-owner = In this room only an owner can change settings.
rank-too-high = You cannot act on someone of your own rank or a higher one.
request-too-large = That request is too large.
room-unknown = There is no such room.
command-unknown = There is no such command. Type !mod help.
command-not-loaded = The server has not loaded { $module }.
command-twice = Nothing was done. Send one command in a message.
command-misplaced = Nothing was done or sent: a command must start its message. To show one to the room, put it in `backticks`.
command-syntax = Type { $syntax }
command-not-allowed = The room does not allow that.
command-not-allowed-for = The room does not allow that for:
command-unsaved = That is in force, but could not be stored. A restart may undo it.
jobs-full = Earlier purges are still running. Try again soon.
argument-too-many = That is more than this command takes.
argument-not-taken = This command takes no { $name }.
duration-unreadable = A duration is from 1s to { $days }d, such as 30s, 10m or 2h, and comes straight after the name. If that was the reason, put -- before it.
duration-needs-unit = Nothing was done. Give the duration a unit, as in 2h or 7d.
duration-not-taken = This command takes no duration. If that was the reason, put -- before it.
count-unreadable = A count is a whole number from 1 to { $most }, in digits. If that was the reason, put -- before it.

## Commands: who is meant

name-missing = Name one person.
name-unknown = Nobody of that name is here, has left lately, or has a message waiting.
name-not-among = That applies to nobody whom you named or replied to, or not to all of them.
name-similar = If you mean one of these, use the handle in place of the name.
name-ambiguous =
    { $count ->
        [1] Nothing was done: that could be read in two ways, or mean someone who has gone. If you mean this account, use its handle in place of the name.
       *[other] Nothing was done: that could mean { $count } accounts. Use a handle in its place.
    }
name-or-reason = Nothing was done: the reason starts with someone's name. Put @ before each name that you mean, or use handles. Or put -- before the reason.
name-after-duration = Nothing was done. Put all names first.
name-too-many =
    { $most ->
        [1] This command takes one name.
       *[other] A command takes at most { $most } names.
    }
name-is-here = { $handle } is here:
name-is-waiting = { $handle } wrote held message { $id }:
name-was-reported = { $handle } was reported:
name-was-seen = { $handle } had the name { $ago } ago:
name-was-noted = { $handle } had the name earlier:
name-is-address = The address itself:
name-is-domain = The whole domain:
reply-unknown = Nothing was done: the room cannot tell who wrote that message. Name them, as in @Eve.
reply-uncertain = Nothing was done: the room cannot be sure who wrote that message. If you mean one of these, use the handle.
reply-or-name = Nothing was done: that could mean the message's author, or name someone else. Use a handle or @NICK, or put -- before the reason.
address-needs-admin = Only an admin can name someone by address.
address-malformed = That is no address. Write one account as name@example.com, and a whole domain as *@example.com.
address-no-domains = Only ban, unban and purge take a whole domain.
domain-confirm =
    Nothing was done yet: that would hit { $regulars ->
        [one] { $regulars } regular
       *[other] { $regulars } regulars
    } and { $members ->
        [one] { $members } member
       *[other] { $members } members
    }. To go on, send the same line with confirm at its end.
domain-confirm-without-shield =
    Nothing was done yet: that would hit { $guests ->
        [one] { $guests } guest
       *[other] { $guests } guests
    } and { $members ->
        [one] { $members } member
       *[other] { $members } members
    }. To go on, send the same line with confirm at its end.
domain-confirm-contested = Nothing was done yet. If you mean the whole domain, send the same line with confirm at its end.
domain-or-name = It is also a nickname. If you mean one of these, use the handle.

## Commands: the help and the forms

help-title = Show the room's state and the commands
help =
    { $state }

    { $commands }
    Send a command as a reply, and it is about that message's author. For several names, put @ before each.
    Put "quotes" around a nickname with spaces.
help-counts = Timed out: { $timeouts }; trusted: { $trusted }
help-line = { $syntax } – { $title }
syntax = { $command } { $arguments }
enumeration = { $first }, { $rest }
usage-person = NICK
usage-person-reason = NICK [reason]
usage-duration = [10m]
usage-reason = [reason]
usage-value = VALUE
label-person = Nickname or handle
label-messages = Messages, such as 17, 4-90 or all
label-duration = Duration, such as 30s, 10m or 2h
label-count = Only the latest so many messages
label-reason = Reason
label-confirm = For a domain: go on, though it hits the regulars and members that I was told of
more-title = More actions
more-label = Action
adhoc-bad-action = The action must be execute, complete or cancel.

## Actions

switch-title =
    { $name ->
        [slow_mode] Set slow mode
        [premoderation] Set premoderation
        [shield] Set shield
        [spam_filter] Set spam filter
        [newcomer_links] Set newcomers' links
       *[other] Set { $title }
    }
switch-locked = The operator has locked this. { $state }

warn-title = Warn someone, in private
warn-done = Warned:
kick-title = Take someone out of the room
kick-done = Kicked:
target-absent = Nothing was done, as this person is not in the room:

timeout-title = Silence someone for a while
timeout-usage = NICK [10m] [reason]
timeout-done = Timed out for { $duration }:
timeout-of-admin = An admin cannot be timed out. Take that rank first.
timeout-full = This room has as many timeouts as it can keep. Ban, or turn the queue on.
untimeout-title = End a timeout
untimeout-done = No longer timed out:

ban-title = Ban someone
ban-hint = {"   "}!mod ban NICK 1d ends by itself, and !mod ban *@example.com is for a whole domain
ban-done = Banned:
ban-done-for = Banned for { $duration }:
ban-of-own-domain = Nothing was done: that would also take you out of the room, or someone of your own rank or a higher one.
ban-full = This room has as many bans with an end as it can keep.
unban-title = Lift a ban
unban-done = No longer banned:

banall-title = Ban someone in all linked rooms, and purge their last day
banall-needs-admin = Only an admin or an owner of the moderators' room can do that.
banall-begun = Banning in all linked rooms:
banall-done = Rooms that have banned them: { $count }. Type !mod unbanall and the name to undo that.
banall-failed = That was not allowed in:
unbanall-title = Lift such a ban
unbanall-begun = Lifting the ban in all linked rooms:
unbanall-done = Rooms that have lifted the ban: { $count }.

reports-title = List what was reported
reports-action-label = Leave this empty to see the reports, or type "on" or "off"
reports-heading =
    { $count ->
        [0] No report waits.
       *[other] Cases that wait: { $count }. Act as usual, or type !mod dismiss and the handle.
    }
reports-are-off = Reports are off here. Type !mod reports on.
dismiss-title = Dismiss the reports about someone, and undo what they did
dismiss-own = Another moderator must decide on reports about you.
dismiss-done = Dismissed the reports about:
dismiss-not-restored = Their messages still wait in the queue.

purge-title = Retract someone's messages of the last hour
purge-hint = {"   "}!mod purge NICK 5 takes their latest five, and !mod purge NICK 1d those of a day
purge-begun = Purging:
purge-begun-in-queue = Purging only the queue, as { $why }:
purge-done =
    { $failed ->
        [0] Purged. Messages retracted: { $retracted }; rejected: { $rejected }.
       *[other] Purged. Messages retracted: { $retracted }; rejected: { $rejected }; failed: { $failed }.
    }
purge-impossible = Nothing can be retracted: { $why }.
purge-cut-short = Only the room's latest { $most } messages were searched.
missing-module = the server has not loaded { $module }
missing-modules = the server has not loaded { $first } and { $second }
missing-occupant-ids = the server has turned muc_occupant_id off
missing-archive = this room keeps no archive

trust-title = Give voice that outlasts a rejoin
trust-done = Trusted:
trust-full = This room trusts as many accounts as it can. Make some of them members.
untrust-title = Take that trust away
untrust-done = No longer trusted:

who-title = Show someone's standing and record here
who-heading = About:
who-role =
    { $role ->
        [moderator] In the room, as a moderator.
        [participant] In the room.
        [visitor] In the room, without voice.
       *[none] Not in the room.
    }
who-affiliation =
    { $affiliation ->
        [owner] An owner.
        [admin] An admin.
        [member] A member.
        [outcast] Banned.
       *[none] A guest.
    }
who-ban-ends = The ban ends in { $left }.
who-regular = A regular.
who-recent = A newcomer, who has only just begun to speak here.
who-stranger = A newcomer.
who-trusted = Trusted.
who-voiced = Was given voice.
who-timed-out = Timed out for another { $left }.
who-network-timed-out = Their network is timed out for another { $left }.
who-network-banned = Their network is banned. Trust frees them alone.
who-waiting = Messages that wait for review: { $count }.
who-other-names = Other names lately:
who-record =
    { $count ->
        [0] Nothing in the log.
       *[other] In the log, from the last:
    }

timeouts-title = List who is timed out
timeouts-heading =
    { $count ->
        [0] Nobody is timed out.
       *[other] Timed out: { $count }
    }
bans-title = List who is banned
bans-heading =
    { $count ->
        [0] Nobody is banned.
       *[other] Banned: { $count }
    }
trusted-title = List who is trusted
trusted-heading =
    { $count ->
        [0] Nobody is trusted.
       *[other] Trusted: { $count }
    }
list-item-with-end = { $name }, for another { $left }

log-title = List the latest actions
log-usage = [count]
log-label = How many
log-bad-count = Expected how many actions to list, such as 50. The log keeps 100.
log-empty = The log is empty.
log-heading = The latest actions, from the last:
log-heading-with-duration = { $heading } for { $duration }
log-operator = the operator
log-reporters = those who reported them
log-admin-outside = an admin outside the room
log-named-by-address = someone named by address
log-accounts =
    { $count ->
        [one] { $count } account
       *[other] { $count } accounts
    }

sweep-title = Ban the accounts of a raid
sweep-label = Leave this empty to see the accounts, then type "confirm", or "spare" and whom
sweep-how-to = Type !mod sweep to see the accounts, and then !mod sweep confirm. To leave some out, first type !mod sweep spare and a group's number, an address or a nickname.
sweep-nothing = There is no wave to sweep.
sweep-listing = Accounts in the wave: { $count }. Read what they posted: the smallest groups come first, and may be honest.
sweep-group =
    Group { $number }, { $count ->
        [one] { $count } account
       *[other] { $count } accounts
    }:
sweep-posted-by = Posted by:
sweep-suspect-with-additions = { $account }, who added: { $words }
sweep-first-suspect = { $account }, who posted it first
sweep-nobody-spared = Nobody was spared, because of this:
sweep-not-shown = Accounts not shown, which are left for the next sweep: { $count }.
sweep-question = Type !mod sweep confirm to ban the { $count } shown and purge their messages. To leave some out, first type !mod sweep spare and a group's number, an address or a nickname.
sweep-no-such-group = Nothing was done: the wave has no group { $number }.
sweep-spared = Accounts spared: { $count }. Left in the wave: { $left }.
sweep-left = Accounts left in the wave: { $count }. Type !mod sweep to see them.
sweep-reason = Took part in a raid
sweep-begun = Accounts being swept: { $count }.
sweep-done = Swept. Banned: { $banned }; failed: { $failed }. Messages retracted: { $retracted }; rejected: { $rejected }.
sweep-done-without-purge = Swept. Banned: { $banned }; failed: { $failed }. { $why }

spam-title = Remove someone's messages as spam, silence them, and teach the filter
spam-usage = NICK [1d] [reason]
spam-done = Timed out for { $duration }, for spam:
spam-lesson = Lesson { $number }:
spam-text-gone = A message of theirs that the room no longer has.
spam-how-to-forget = To take that back, type !mod filter forget and the lesson's number, and !mod untimeout.
spam-no-lesson = The filter has learnt nothing new: it found no text of theirs that is long enough, and unlike the room's own talk.
spam-filter-is-off = The spam filter is off here, and has learnt nothing. Type !mod filter on.

filter-title = Show what the spam filter has learnt
filter-label = Leave this empty, or type "forget" and a lesson's number
filter-how-to = After forget, give the lessons' numbers, or all.
filter-shared = Its lessons are shared by all rooms of this service.
filter-shared-with-linked = Its lessons are shared by the rooms that are linked to its moderators' room.
filter-learnt = Lessons: { $lessons }. Honest messages to compare with: { $honest }.
filter-has-model = It holds texts like those of its lessons, and new ones of their kind.
filter-lacks-model = It holds only texts like those of its lessons. For new ones it needs 10 lessons and 30 honest messages.
filter-score = Held: { $held }. Right, as they were rejected: { $rejected }. Wrong, as they were accepted: { $accepted }. Missed, and removed later: { $missed }.
filter-lesson = Lesson { $number }: { $ago } ago
filter-no-such-lesson = There is no such lesson. Type !mod filter to see the latest.
filter-forgotten = Lessons taken back: { $count }.

allow-title = Let newcomers link to a site
disallow-title = Hold newcomers' links to a site, even if regulars use it
allowed-title = List the sites that moderators have allowed or disallowed
allowed-heading = Sites that moderators have decided on: { $count }. Others pass once three regulars or members have linked to them.
usage-site = SITE
label-sites = Sites, such as example.org
site-malformed = Name a site, such as example.org.
site-allowed = { $site } is allowed
site-accepted = { $site } was in an accepted message
site-disallowed = { $site } is not allowed
sites-full = This room has decided on as many sites as it can keep.
sites-unused = That counts only after !mod links familiar.

block-title = Block words, phrases or sites
block-hint = {"   "}!mod block tea*, green tea, pots.example, /t.a/ blocks four, and !mod block !teacher makes an exception
block-done = Added to the blocked words: { $count }
block-unchanged = That is on the list already.
unblock-title = Take entries off that list
unblock-done = Taken off the blocked words: { $count }
unblock-unchanged = That is not on the room's list. Type !mod blocked to see it.
blocked-title = List the blocked words
blocked-usage = [part of one]
blocked-label = Only those that have this in them
blocked-heading =
    { $global ->
        [0] Blocked words, from the last: { $count }
       *[other] Blocked words, from the last: { $count }. The operator has { $global } more, for all rooms.
    }
blocked-in-moderators-room = Those of the moderators' room are blocked too.
usage-words = WORDS
label-words = Words, phrases or sites, one on a line
words-missing = Name a word, or several with commas between them.

held-title = List the held messages, or show one
held-usage = [ID]
held-label = Leave this empty for all, or type an ID
accept-title = Publish held messages
reject-title = Discard held messages
decide-usage = ID [reason]
