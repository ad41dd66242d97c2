### All that a room's users read. Each entry is a whole sentence or a whole label.
### An argument is a count, a duration in words, or a name. Commands' names are never translated.

## Durations

duration-days = { $count } d
duration-hours = { $count } h
duration-minutes = { $count } min
duration-seconds = { $count } s

## What a value should have been

## Stanzas that no room relays

## Limits

## Slow mode

## Terms

## The audience

## The queue
