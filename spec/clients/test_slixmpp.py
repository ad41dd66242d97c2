"""slixmpp writes and reads these stanzas, so they test our reading of the protocols against someone else's."""

import tempfile
import unittest
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement

from bot import PREMODERATION, Bot
from prosody import Prosody, spare_address
from slixmpp import JID, Presence
from slixmpp.exceptions import IqError
from slixmpp.plugins.xep_0045.stanza import MUCUserItem
from slixmpp.plugins.xep_0463.stanza import NS as VERSIONING

MM = "http://jabber.org/protocol/muc#msg_moderate"
COMMANDS = "http://jabber.org/protocol/commands"


def versioned(stanzas):
    """The `since`, `until` and items of each stanza that has a version."""
    marked = [stanza["muc"] for stanza in stanzas if stanza["muc"].get_plugin("mav", check=True) is not None]
    return [(x["mav"]["since"], x["mav"]["until"], affiliations(x)) for x in marked]


def affiliations(x):
    """slixmpp's own `x["item"]` is only the first."""
    items = [MUCUserItem(xml=item) for item in x.xml.findall(MUCUserItem.tag_name())]
    return {str(item["jid"]): item["affiliation"] for item in items if item["jid"]}


def said(stanzas, nick):
    return [stanza["body"] for stanza in stanzas if stanza.name == "message" and stanza["mucnick"] == nick]


class Specs:
    """Each has a room of its own, with Owner in it."""

    @classmethod
    def setUpClass(cls):
        folder = cls.enterClassContext(tempfile.TemporaryDirectory(prefix="muc-guard-"))
        cls.server = Prosody(cls.version, Path(folder), spare_address())
        cls.server.start()
        cls.addClassCleanup(cls.server.stop)

    async def asyncSetUp(self):
        self.room = JID(f"{self._testMethodName}@muc.localhost")
        self.owner = await self.enter("Owner")

    async def log_in(self, name):
        bot = await Bot.log_in(self.server, name)
        self.addAsyncCleanup(bot.log_out)
        return bot

    async def enter(self, nick):
        bot = await self.log_in(nick.lower())
        await bot.join(self.room, nick)
        await bot.drain()
        return bot

    async def affiliate(self, name, affiliation):
        await self.owner.muc.set_affiliation(self.room, affiliation, jid=JID(f"{name}@localhost"))

    async def join_since(self, bot, version):
        """slixmpp has the stanzas of XEP-0463, and leaves it to us to put one in the join."""

        def ask(stanza):
            if isinstance(stanza, Presence):
                stanza["muc_join"]["mav"]["since"] = version
            return stanza

        bot.add_filter("out", ask)
        await bot.join(self.room, "Alice")
        bot.del_filter("out", ask)
        return versioned(await bot.drain())

    async def leave(self, bot):
        bot.muc.leave_muc(self.room, "Alice")
        await bot.drain()

    async def features(self, bot):
        return (await bot.plugin["xep_0030"].get_info(self.room))["disco_info"]["features"]

    async def test_affiliations_come_in_full_then_as_changes(self):
        await self.owner.configure(self.room, {"muc#roomconfig_membersonly": True, "muc#roomconfig_whois": "anyone"})
        await self.affiliate("alice", "member")
        await self.affiliate("bob", "member")
        alice = await self.log_in("alice")
        self.assertIn(VERSIONING, await self.features(alice))

        (since, first, items), confirmation = await self.join_since(alice, None)
        self.assertEqual(since, "")
        self.assertEqual(items, {"owner@localhost": "owner", "alice@localhost": "member", "bob@localhost": "member"})
        self.assertEqual(confirmation, ("", first, {}))

        await self.affiliate("carol", "admin")
        [(since, second, items)] = versioned(await alice.drain())
        self.assertEqual((since, items), (first, {"carol@localhost": "admin"}))

        await self.leave(alice)
        await self.affiliate("bob", "none")
        await self.affiliate("dave", "member")
        (since, third, items), confirmation = await self.join_since(alice, second)
        self.assertEqual((since, items), (second, {"bob@localhost": "none", "dave@localhost": "member"}))
        self.assertEqual(confirmation, ("", third, {}))
        self.assertEqual(len({first, second, third}), 3)

        await self.leave(alice)
        self.assertEqual(await self.join_since(alice, third), [("", third, {})])

    async def test_one_who_may_not_see_the_affiliations_still_joins(self):
        alice = await self.log_in("alice")
        errors = []
        alice.add_event_handler("message_error", errors.append)
        self.assertEqual(await self.join_since(alice, None), [])
        self.assertEqual([error["error"]["condition"] for error in errors], ["forbidden"])
        self.assertIn("Alice", alice.muc.get_roster(self.room))

    async def review(self, bot, node, shown=None, action="execute", answers=None):
        """One step of the command. Like a client, it returns every field that can be filled in."""
        form = None
        if shown is not None:
            form = bot.plugin["xep_0004"].make_form("submit")
            for name, field in shown["form"].get_fields().items():
                if field["type"] != "fixed":
                    form.add_field(name, ftype=field["type"], value=(answers or {}).get(name, field["value"]))
        session = shown["sessionid"] if shown is not None else None
        send = bot.plugin["xep_0050"].send_command
        return (await send(self.room, node, action=action, payload=form, sessionid=session))["command"]

    async def test_a_moderator_reviews_with_the_ad_hoc_command(self):
        await self.owner.configure(self.room, {PREMODERATION: "unaffiliated"})
        hag, reader = await self.enter("Hag"), await self.enter("Reader")
        for text in "Harpier cries", "Buy my potions":
            await hag.say(self.room, text)
            await self.owner.next_held()
        self.assertEqual(said(await reader.drain(), "Hag"), [])

        self.assertIn(COMMANDS, await self.features(self.owner))
        listed = (await self.owner.plugin["xep_0050"].get_commands(self.room))["disco_items"]["items"]
        [node] = [node for _, node, name in listed if name == "Review held messages"]
        with self.assertRaises(IqError) as refusal:
            await self.review(hag, node)
        self.assertEqual(refusal.exception.condition, "forbidden")

        step = await self.review(self.owner, node)
        self.assertEqual((step["status"], step["actions"]), ("executing", {"next", "complete"}))
        self.assertIn("Harpier cries", str(step["form"]))
        step = await self.review(self.owner, node, step, "next", answers={"action": "accept"})
        self.assertIn("Buy my potions", str(step["form"]))
        step = await self.review(self.owner, node, step, "complete", answers={"action": "reject", "reason": "no ads"})
        self.assertEqual((step["status"], [kind for kind, _ in step["notes"]]), ("completed", ["info"]))

        self.assertEqual(said(await reader.drain(), "Hag"), ["Harpier cries"])
        self.assertIn("no ads", "".join(said(await hag.drain(), "Moderation")))

    def post_marked(self, bot, text=None, **action):
        message = bot.make_message(self.room, text, mtype="groupchat")
        marker = Element(f"{{{MM}}}x")
        if action:
            SubElement(marker, f"{{{MM}}}action", action)
        message.append(marker)
        message.send()
        return message["id"]

    async def next_action(self, bot):
        return (await bot.skip_to(f"{{{MM}}}x/{{{MM}}}action")).attrib

    async def test_a_visitor_submits_and_cancels(self):
        await self.owner.configure(self.room, {PREMODERATION: "submissions", "muc#roomconfig_moderatedroom": True})
        hag = await self.log_in("hag")
        self.assertIn(MM, await self.features(hag))
        await hag.join(self.room, "Hag")
        self.assertEqual((await hag.skip_to(f"{{{MM}}}action")).get("type"), "start")

        self.post_marked(hag, "Fair is foul")
        held = await self.owner.next_held()
        self.assertEqual(await self.next_action(hag), {"type": "pending", "id": held})
        self.post_marked(hag, type="cancel", id=held)
        self.assertEqual(await self.next_action(hag), {"type": "cancelled", "id": held})

        stanza_id = self.post_marked(hag, "Harpier cries")
        held = await self.owner.next_held()
        self.assertEqual(await self.next_action(hag), {"type": "pending", "id": held})
        await self.owner.say(self.room, f"!accept {held}")
        self.assertEqual(await self.next_action(hag), {"type": "accepted", "id": held})
        self.assertEqual([(echo["id"], echo["body"]) for echo in await hag.drain()], [(stanza_id, "Harpier cries")])
        self.assertEqual(said(await self.owner.drain(), "Hag"), ["Harpier cries"])


class Prosody_0_12(Specs, unittest.IsolatedAsyncioTestCase):
    version = "0.12"


class Prosody_13(Specs, unittest.IsolatedAsyncioTestCase):
    version = "13"
