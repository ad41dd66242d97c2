"""Gajim and Dino: how to set each up, type in it, and read what it has stored."""

import json
from collections import namedtuple

from desktop import HEIGHT, HOME, WIDTH, query, run

# `state` is "received", or for the user's own messages "pending", "delivered" or "failed".
# `room_id` is the id that the room gave the message, to which reactions and replies refer.
Message = namedtuple("Message", "nick text state room_id")


class App:
    def __init__(self, desktop):
        self.desktop, self.process = desktop, None

    def start(self):
        self.process = self.desktop.start("dbus-run-session", *self.command)
        self.desktop.window(self.title)

    def stop(self):
        if self.process:
            self.desktop.stop(self.process)
            self.process = None

    def open_first_room(self):
        self.desktop.fill_screen(self.title)
        self.desktop.click(*self.first_room)

    def say(self, text):
        self.desktop.click(WIDTH // 2, HEIGHT - 50)
        self.desktop.type(text)
        self.desktop.press("Return")

    def messages(self, room):
        """The room's history, oldest first."""
        assert self.process.poll() is None, f"{self.title} has exited"
        return [Message(*row) for row in query(self.database, self.history, str(room))]


class Gajim(App):
    title = "Gajim"
    command = ["gajim"]
    first_room = 200, 180
    database = HOME / ".local/share/gajim/logs.db"
    history = """
        SELECT resource, message.text, CASE
            WHEN direction = 1 THEN 'received'
            WHEN error.pk IS NOT NULL THEN 'failed'
            WHEN state = 1 THEN 'pending'
            WHEN state = 2 THEN 'delivered'
        END, stanza_id
        FROM message JOIN remote ON remote.pk = message.fk_remote_pk
        LEFT JOIN error ON error.message_id = message.id AND error.fk_remote_pk = remote.pk
        WHERE jid = ? ORDER BY message.pk
    """

    def add_account(self, address, password):
        create = "from gajim.common import configpaths as paths, settings; paths.init(); paths.create_paths()"
        run("python3", "-Wignore", "-c", f"{create}; settings.Settings().init()")
        app = {"check_for_update": False, "use_keyring": False, "sounds_on": False, "show_trayicon": False}
        account = {"active": True, "address": address, "password": password, "resource": "gajim"}
        settings = HOME / ".config/gajim/settings.sqlite"
        query(settings, "UPDATE settings SET settings = ? WHERE name = 'app'", json.dumps(app))
        account = json.dumps({"account": account, "contact": {}, "group_chat": {}})
        query(settings, "INSERT INTO account_settings VALUES ('localhost', ?)", account)

    def reply_to_last(self, text, height):
        self.desktop.click(WIDTH // 2, HEIGHT - 25)
        self.desktop.press("ctrl+shift+Up")
        self.desktop.type(text)
        self.desktop.screenshot("replying")
        self.desktop.press("Return")


class Dino(App):
    title = "Dino"
    command = ["dino"]
    first_room = 130, 80
    database = HOME / ".local/share/dino/dino.db"
    history = """
        SELECT counterpart_resource, body, CASE
            WHEN direction = 0 THEN 'received'
            WHEN marked = 8 THEN 'failed'
            WHEN marked IN (1, 2) THEN 'delivered'
            ELSE 'pending'
        END, server_id
        FROM message JOIN jid ON jid.id = counterpart_id
        WHERE bare_jid = ? ORDER BY message.id
    """

    def add_account(self, address, password):
        # It makes its database before it opens its window.
        self.start()
        self.stop()
        columns = "bare_jid, resourcepart, password, enabled"
        query(self.database, f"INSERT INTO account ({columns}) VALUES (?, 'dino', ?, 1)", address, password)

    def reply_to_last(self, text, height):
        """Its button shows at the top of a message, which is so many lines high with its author's name."""
        self.desktop.point(WIDTH // 2, HEIGHT - 100)
        self.desktop.point(WIDTH - 68, HEIGHT - 93 - 18 * height)
        self.desktop.click(WIDTH - 68, HEIGHT - 93 - 18 * height)
        self.desktop.screenshot("replying")
        self.say(text)

    def correct_last_message(self, text):
        self.desktop.click(WIDTH // 2, HEIGHT - 50)
        self.desktop.press("Up")
        self.desktop.let_draw()
        self.desktop.press("ctrl+a")
        self.desktop.type(text)
        self.desktop.press("Return")
