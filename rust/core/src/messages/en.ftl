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

## The setting for who may set switches

switch-editors-title = Switches are set by
switch-editors-help = Choose who may set slow mode, the queue and the shield with !mod: "moderators" or "owners"
switch-editors-label = Who may change settings with !mod
switch-editors-description = Such as slow mode and the moderation queue
switch-editors-moderators = Moderators
switch-editors-owners = Owners only

## The queue
