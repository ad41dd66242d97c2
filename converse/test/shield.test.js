import { describe, it } from "node:test";
import { FIELD, useWorld } from "./support/world.js";

const NEWCOMERS_LINE = "You are new here";
const MODERATORS_LINE = "The shield is up: newcomers";

describe("the shield", () => {
	const world = useWorld();

	it("tells a newcomer, until it falls or they are accepted", async () => {
		const { room, owner } = await world.room({ [FIELD.shield]: "auto" });
		const carol = await world.user("carol", room);
		await owner.say(room, "all is quiet");
		await carol.sees("all is quiet", carol.history);
		await carol.doesNotSee(/shield/i);

		await owner.say(room, "!mod shield on");
		await carol.sees(NEWCOMERS_LINE);
		await owner.say(room, "!mod shield off");
		await carol.noLongerSees(NEWCOMERS_LINE);
		await owner.say(room, "!mod shield on");
		await carol.reload();
		await carol.sees(NEWCOMERS_LINE);

		await owner.leave(room);
		await carol.say("anyone there?");
		await carol.sees(/^Not sent: .*shield/, carol.room.getByRole("alert"));
		await owner.join(room);
		await carol.field.press("Enter");
		await carol.sees("Pending", carol.submission("anyone there?"));
		await carol.doesNotSee("anyone there?", carol.history);
		const [, id] = await owner.receives(/!accept (\d+)/);
		await owner.decide(room, id, "accept");
		await carol.sees("anyone there?", carol.history);
		await carol.noLongerSees(NEWCOMERS_LINE);
		await carol.doesNotSee(/shield/i);
	});

	it("gives a moderator a queue while it needs one, and counts copies", async () => {
		const { room, owner } = await world.room();
		const alice = await world.user("alice", room);
		await alice.switches.waitFor();
		await alice.doesNotSee("Moderation queue");
		await owner.configure(room, { [FIELD.shield]: "on" });
		await alice.sees(MODERATORS_LINE);
		await alice.sees(/shield/i, alice.history);

		const advert = "Cheap followers for your channel, today only";
		async function raid(name) {
			const raider = await world.peer(name);
			await raider.join(room);
			await raider.say(room, advert);
		}
		await raid("r1");
		await alice.held(advert).waitFor();
		await alice.doesNotSee("Copies");
		await raid("r2");
		await raid("r3");
		await alice.sees("Copies: 2", alice.held(advert));
		await alice.reload();
		await alice.sees("Copies: 2", alice.held(advert));
		await alice.sees(MODERATORS_LINE);

		await owner.configure(room, { [FIELD.shield]: "off" });
		await alice.noLongerSees(MODERATORS_LINE);
		await alice.held(advert).press("r");
		await alice.page.keyboard.press("Enter");
		await alice.noLongerSees("Moderation queue");
	});
});
