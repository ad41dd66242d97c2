"""slixmpp, with the everyday steps of someone in a room."""

import asyncio
import logging
from xml.etree.ElementTree import Element, SubElement

from prosody import PATIENCE
from slixmpp import JID, ClientXMPP
from slixmpp.xmlstream.handler import Callback
from slixmpp.xmlstream.matcher import StanzaPath

BOOKMARKS = "urn:xmpp:bookmarks:1"
GUARD = "urn:x-muc-guard:0"
AUDIENCE = f"{{{GUARD}}}audience_threshold"
MODERATORS_ROOM = f"{{{GUARD}}}moderators_room"
PREMODERATION = f"{{{GUARD}}}premoderation"
REPORTS = f"{{{GUARD}}}reports"
SHIELD = f"{{{GUARD}}}shield"
TERMS = f"{{{GUARD}}}terms"

# unittest turns on asyncio's debugging, which warns of every slow step.
logging.getLogger("asyncio").setLevel(logging.ERROR)


class Bot(ClientXMPP):
    # slixmpp leaves a task running when it disconnects, and asyncio complains if that is collected.
    everyone = []

    @classmethod
    async def log_in(cls, server, name):
        bot = cls(f"{name}@localhost/bot", server.password)
        cls.everyone.append(bot)
        bot.ca_certs = server.certificate
        bot.enable_direct_tls = False
        for plugin in "xep_0045", "xep_0050", "xep_0060", "xep_0199", "xep_0463":
            bot.register_plugin(plugin)
        bot.muc = bot.plugin["xep_0045"]
        bot.inbox = []
        for kind in "message", "presence":
            bot.register_handler(Callback(f"every {kind}", StanzaPath(kind), bot.inbox.append))
        bot.connect(*server.address)
        await bot.wait_until("session_start", PATIENCE)
        return bot

    async def log_out(self):
        await self.disconnect(wait=PATIENCE)

    async def join(self, room, nick):
        await self.muc.join_muc_wait(JID(room), nick, maxstanzas=0, timeout=PATIENCE)

    async def configure(self, room, values):
        """Fills in the room's own form, and returns all of it, as a client does."""
        form = await self.muc.get_room_config(room)
        fields = form.get_fields()
        for name, value in values.items():
            fields[name]["value"] = value
        form["type"] = "submit"
        await self.muc.set_room_config(room, form)

    async def say(self, room, text):
        self.send_message(room, text, mtype="groupchat")
        await self.catch_up()

    async def catch_up(self):
        """Prosody answers in order, so all that precedes the answer to a ping has arrived with it."""
        await self.plugin["xep_0199"].send_ping(JID("localhost"), timeout=PATIENCE)

    async def drain(self):
        """All that the server has sent so far."""
        await self.catch_up()
        stanzas = self.inbox.copy()
        self.inbox.clear()
        return stanzas

    async def skip_to(self, path):
        """Discards stanzas until one has an element at this path, and returns that element."""
        async with asyncio.timeout(PATIENCE):
            while True:
                if not self.inbox:
                    await asyncio.sleep(0.05)
                elif (element := self.inbox.pop(0).xml.find(path)) is not None:
                    return element

    async def sees(self, room, nick):
        """Waits until someone is in the room. Whoever is hidden shows only in a moderator's list."""
        async with asyncio.timeout(PATIENCE):
            while nick not in [*self.muc.get_roster(room), *await self.muc.get_roles_list(room, "participant")]:
                await asyncio.sleep(0.05)

    async def next_held(self):
        """Waits for a moderator's notice of a held message, and returns its ID."""
        return (await self.skip_to(f"{{{GUARD}}}held")).get("id")

    async def bookmark(self, room, nick):
        """Has this account's other clients join the room when they start (XEP-0402)."""
        options = self.plugin["xep_0004"].make_form("submit")
        options.add_field("FORM_TYPE", ftype="hidden", value="http://jabber.org/protocol/pubsub#publish-options")
        for name, value in ("persist_items", "true"), ("max_items", "max"), ("access_model", "whitelist"):
            options.add_field(f"pubsub#{name}", value=value)
        conference = Element(f"{{{BOOKMARKS}}}conference", autojoin="true")
        SubElement(conference, f"{{{BOOKMARKS}}}nick").text = nick
        await self.plugin["xep_0060"].publish(None, BOOKMARKS, id=str(room), payload=conference, options=options)
