"""What Alice sees in real Gajim and Dino. slixmpp is the room's owner."""

import secrets
import shutil
import unittest

from apps import Dino, Gajim
from bot import AUDIENCE, MODERATORS_ROOM, PREMODERATION, REPORTS, SHIELD, TERMS, Bot
from desktop import Desktop
from prosody import PROJECT, Prosody, eventually
from slixmpp import JID

CLASS, HALL = JID("class@muc.localhost"), JID("hall@muc.localhost")
QUESTION = "When is the exam?"
QUEUE_ON = {PREMODERATION: "unaffiliated"}


class Specs:
    async def asyncSetUp(self):
        folder = PROJECT / "target/clients/results" / self.App.title / self._testMethodName.removeprefix("test_")
        shutil.rmtree(folder, ignore_errors=True)
        # Dino cannot be told another port.
        self.server = Prosody("13", folder, ("127.0.0.1", 5222))
        self.server.start()
        self.addCleanup(self.server.stop)
        self.desktop = Desktop(folder, self.server.certificate)
        self.addCleanup(self.desktop.close)
        self.app = self.App(self.desktop)
        self.addCleanup(self.app.stop)
        self.app.add_account("alice@localhost", self.server.password)
        self.rooms = []
        await self.owner_arrives()

    async def asyncTearDown(self):
        self.desktop.screenshot("end")
        await self.owner.log_out()

    async def owner_arrives(self):
        self.owner = await Bot.log_in(self.server, "owner")
        for room in self.rooms:
            await self.owner.join(room, "Owner")

    async def open_room(self, room, settings):
        self.rooms.append(room)
        await self.owner.join(room, "Owner")
        await self.owner.configure(room, {"muc#roomconfig_persistentroom": True} | settings)
        alice = await Bot.log_in(self.server, "alice")
        await alice.bookmark(room, "Alice")
        await alice.log_out()

    async def alice_arrives(self):
        self.app.start()
        for room in self.rooms:
            await self.owner.sees(room, "Alice")
            await self.history(room)
        self.app.open_first_room()

    async def alice_leaves(self):
        self.app.stop()
        for _ in self.rooms:
            await self.owner.skip_to(".[@type='unavailable']")

    async def history(self, room):
        """What Alice's client has stored, once it has read all that was sent before. Owner's words are left out."""
        mark = f"(mark {secrets.token_hex(2)})"
        await self.owner.say(room, mark)
        eventually(f"{mark} to be stored", lambda: mark in [message.text for message in self.app.messages(room)])
        return [message for message in self.app.messages(room) if message.nick != "Owner"]

    async def assert_terms(self, *expected):
        stored = [message.text for room in self.rooms for message in await self.history(room)]
        self.assertCountEqual(stored, expected)

    async def test_terms_come_once_and_again_when_they_change(self):
        terms = ["Be kind on this server.", "One question at a time.", "No running."]
        await self.open_room(CLASS, {TERMS: terms[1]})
        await self.open_room(HALL, {TERMS: terms[2]})
        await self.alice_arrives()
        await self.alice_leaves()
        await self.alice_arrives()
        self.desktop.screenshot("reconnected")
        await self.assert_terms(*terms)

        await self.alice_leaves()
        await self.owner.log_out()
        self.server.stop()
        self.server.start()
        await self.owner_arrives()
        await self.owner.configure(HALL, {TERMS: "No running, and no food."})
        await self.alice_arrives()
        await self.assert_terms(*terms, "No running, and no food.")

    async def alice_asks(self, settings=QUEUE_ON):
        """Her message is held. Returns its ID in the queue."""
        await self.open_room(CLASS, settings)
        await self.alice_arrives()
        self.app.say(QUESTION)
        return await self.owner.next_held()

    async def question_and_notices(self):
        history = await self.history(CLASS)
        [question] = [message for message in history if message.text == QUESTION]
        return question, [message for message in history if message.nick == "Moderation"]

    async def test_the_notice_is_not_taken_for_the_message(self):
        held = await self.alice_asks()
        question, [notice] = await self.question_and_notices()
        self.desktop.screenshot("held")
        self.assertEqual(question.state, "pending")
        self.assertIn("waits for a moderator", notice.text)

        await self.owner.say(CLASS, f"!accept {held}")
        published = await self.owner.skip_to(f".[@from='{CLASS}/Alice']/{{urn:xmpp:sid:0}}stanza-id")
        question, notices = await self.question_and_notices()
        self.assertEqual((question.state, question.room_id), ("delivered", published.get("id")))
        self.assertEqual({notice.room_id for notice in notices}, {None})

    async def test_a_rejected_message_is_marked_failed(self):
        held = await self.alice_asks()
        await self.owner.say(CLASS, f"!reject {held} See the timetable")
        question, notices = await self.question_and_notices()
        self.assertEqual(question.state, "failed")
        self.assertIn("See the timetable", notices[-1].text)

    async def test_a_message_that_ends_undecided_is_marked_failed(self):
        await self.alice_asks()
        await self.owner.configure(CLASS, {PREMODERATION: "off"})
        question, _ = await self.question_and_notices()
        self.assertEqual(question.state, "failed")

    def wait_for_notice(self, words):
        def notices():
            return [message.text for message in self.app.messages(CLASS) if message.nick == "Moderation"]

        eventually(f"a notice with {words!r}", lambda: any(words in text for text in notices()))

    async def own_states(self):
        return [message.state for message in await self.history(CLASS) if message.state != "received"]

    async def test_a_refusal_is_explained(self):
        await self.open_room(CLASS, {"muc#roomconfig_slow_mode_duration": "600"})
        await self.alice_arrives()
        self.app.say(QUESTION)
        self.app.say("And where?")
        self.wait_for_notice("Slow mode allows one message")
        self.assertEqual(await self.own_states(), ["delivered", "failed"])

    async def alice_moderates(self, settings):
        """Returns Hag, who is in the room too and has no rank."""
        await self.open_room(CLASS, settings)
        await self.owner.muc.set_affiliation(CLASS, "admin", jid=JID("alice@localhost"))
        await self.alice_arrives()
        hag = await Bot.log_in(self.server, "hag")
        self.addAsyncCleanup(hag.log_out)
        await hag.join(CLASS, "Hag")
        # Lets her ask for Alice's capabilities now, as nothing else runs while Alice types.
        await hag.catch_up()
        return hag

    async def test_a_moderator_is_mentioned_and_her_commands_are_answered(self):
        hag = await self.alice_moderates(QUEUE_ON)
        await hag.say(CLASS, QUESTION)
        held = await self.owner.next_held()
        self.wait_for_notice(f"Alice: Message {held} waits")

        self.app.say(f"!accept {held}")
        self.app.say(f"!reject {held}")
        self.wait_for_notice("No such message")
        self.assertEqual(await self.own_states(), ["delivered", "failed"])
        _, notices = await self.question_and_notices()
        self.assertEqual(["Alice" in notice.text for notice in notices], [True, False, False])

    async def test_mod_commands_are_answered_and_stay_private(self):
        hag = await self.alice_moderates({})
        self.app.say("!mod shield on")
        self.wait_for_notice("The shield is up")
        self.app.say("!mod timeout Hag 5m Calm down")
        self.wait_for_notice("Timed out for 5 min")
        self.app.say("!mod timeout Nobody")
        self.wait_for_notice("Nobody of that name")
        self.assertEqual(await self.own_states(), ["delivered"] * 3)

        to_hag, to_owner = await hag.drain(), await self.owner.drain()
        self.assertIn("Calm down", "".join(map(str, to_hag)))
        for stanza in to_hag + to_owner:
            if stanza.name == "message" and stanza["from"].resource == "Alice":
                self.assertEqual(stanza["body"], "", "only her chat states go out")
            self.assertNotIn("!mod timeout", str(stanza))

    async def test_a_newcomer_waits_under_the_shield(self):
        held = await self.alice_asks({SHIELD: "on"})
        question, [notice] = await self.question_and_notices()
        self.desktop.screenshot("held")
        self.assertEqual(question.state, "pending")
        self.assertIn("waits for a moderator", notice.text)

        await self.owner.say(CLASS, f"!accept {held}")
        await self.owner.configure(CLASS, {SHIELD: "off"})
        # By now she has had <shield/> three times: on joining, on becoming a regular, and as it fell.
        history = await self.history(CLASS)
        self.assertEqual(
            [(message.text, message.state) for message in history if message.nick != "Moderation"],
            [("Be kind on this server.", "received"), (QUESTION, "delivered")],
        )

    async def guest_says(self, room, nick, text):
        guest = await Bot.log_in(self.server, nick.lower())
        self.addAsyncCleanup(guest.log_out)
        await guest.join(room, nick)
        await guest.say(room, text)
        return guest

    async def test_a_reply_reports_a_message(self):
        await self.open_room(CLASS, {REPORTS: "on"})
        await self.alice_arrives()
        hag = await self.guest_says(CLASS, "Hag", "Buy my teapots")
        self.app.reply_to_last("!report Adverts", height=2)
        self.wait_for_notice("Thank you")
        self.desktop.screenshot("reported")
        self.assertEqual(await self.own_states(), ["delivered"])
        self.assertIn(
            "reported:\n> Hag: Buy my teapots\nReports: 1\n> by Alice: Adverts", bodies(await self.owner.drain())
        )
        self.assertNotIn("Adverts", bodies(await hag.drain()))

    async def test_a_moderator_who_was_offline_decides_by_a_reply(self):
        await self.open_room(CLASS, {"muc#roomconfig_membersonly": True})
        await self.owner.muc.set_affiliation(CLASS, "member", jid=JID("alice@localhost"))
        await self.alice_arrives()
        await self.alice_leaves()
        await self.owner.join(HALL, "Owner")
        await self.owner.configure(
            HALL, {"muc#roomconfig_persistentroom": True, MODERATORS_ROOM: str(CLASS)} | QUEUE_ON
        )
        self.owner.muc.leave_muc(HALL, "Owner")
        await self.owner.catch_up()
        hag = await self.guest_says(HALL, "Hag", "Is this the lid? https://pots.example/lid.png")

        self.app.start()
        self.wait_for_notice("lid[.]png")
        self.app.open_first_room()
        self.app.reply_to_last("!accept", height=3)
        await hag.skip_to(f".[@from='{HALL}/Hag']/{{urn:xmpp:sid:0}}stanza-id")
        self.wait_for_notice("was accepted")

    async def test_a_speaker_who_was_left_out_of_the_list_is_read(self):
        await self.open_room(CLASS, {AUDIENCE: "2"})
        hag, bob, _ = [await self.guest_says(CLASS, nick, "Hello") for nick in ("Hag", "Bob", "Cat")]
        await self.alice_arrives()
        self.desktop.screenshot("short-list")
        dan = await Bot.log_in(self.server, "dan")
        self.addAsyncCleanup(dan.log_out)
        await dan.join(CLASS, "Dan")
        self.assertCountEqual(dan.muc.get_roster(CLASS), ["Owner", "Cat", "Dan"])
        bob.muc.leave_muc(CLASS, "Bob")
        await hag.say(CLASS, "Back again")
        self.assertEqual((await self.history(CLASS))[-1][:2], ("Hag", "Back again"))


def bodies(stanzas):
    return "\n".join(stanza["body"] for stanza in stanzas if stanza.name == "message")


class InGajim(Specs, unittest.IsolatedAsyncioTestCase):
    App = Gajim


class InDino(Specs, unittest.IsolatedAsyncioTestCase):
    App = Dino

    async def test_a_corrected_message_that_is_rejected_is_marked_failed(self):
        await self.alice_asks()
        correction = "When is the resit?"
        self.app.correct_last_message(correction)
        held = await self.owner.next_held()
        [corrected] = [message for message in await self.history(CLASS) if message.text == correction]
        self.assertEqual(corrected.state, "pending")

        await self.owner.say(CLASS, f"!reject {held} See the timetable")
        [corrected] = [message for message in await self.history(CLASS) if message.text == correction]
        self.assertEqual(corrected.state, "failed")

        # Dino stores the mark at once, but draws it only after a restart: compare the screenshots.
        self.desktop.screenshot("rejected")
        await self.alice_leaves()
        await self.alice_arrives()
