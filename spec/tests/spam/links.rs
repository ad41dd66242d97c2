use crate::scene::*;

spec! {
    fn familiar_sites_pass_and_the_rest_waits_with_its_reason(prosody: Prosody) {
        let mut scene = Scene::new(guarded(prosody).option("muc_shield_regular_after", 0).with_metrics(), &[]);
        for mut regular in [0, 1, 2].map(|_| scene.guest()) {
            ["Hello", "https://docs.example/a"].iter().for_each(|text| _ = fate(&mut regular, &format!("<body>{text}</body>")));
        }
        scene.command("!mod links familiar", "links: familiar");
        scene.command("!mod allow paste.example", "is allowed");
        scene.server.restart();
        scene.owner = scene.server.enter("owner", "Owner");

        let texts = ["https://docs.example/b", "paste.example/1", "at potshop .com", "xmpp:pots@docs.example?join"];
        assert_eq!(texts.map(|text| scene.fate_of(text)), ["published", "published", "held", "held"]);
        let picture = "<body>https://docs.example/1</body><x xmlns='jabber:x:oob'><url>https://docs.example/1</url></x>";
        assert_eq!(fate(&mut scene.guest(), picture), "held");
        for reason in ["links to a site", "invites to another chat", "has a picture"] {
            scene.notice(reason);
        }
        scene.command("!accept 1", "accepted");
        assert_eq!(scene.fate_of("https://potshop.com/lids"), "published");
        assert_eq!(scene.metric(["newcomer_links__held", "attachment"]), Some(1.0));
    }

    fn alone_it_refuses_what_it_cannot_hold(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_newcomer_links").option("muc_newcomer_links_default", "'hold'"), &[]);
        assert_eq!(["Hello", "https://pots.example"].map(|text| scene.fate_of(text)), ["published", "refused"]);
    }
}
