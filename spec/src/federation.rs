//! Two servers that federate over loopback, with dialback and without DNS.

use crate::{Client, MUC, Prosody, Server};

/// The domain of the second server.
pub const REMOTE: &str = "remote.localhost";

const S2S_PORT: u16 = 15269;

impl Prosody {
    /// Starts this server, and a stock one that serves [`REMOTE`].
    pub fn start_federated(self) -> (Server, Server) {
        let remote = Prosody::new(self.version).option("enabled", false).append(&format!("VirtualHost {REMOTE:?}"));
        let (home, remote) = (self.with_s2s().start(), remote.with_s2s().start());
        home.route(REMOTE, &remote);
        remote.route(MUC, &home);
        (home, remote)
    }

    fn with_s2s(self) -> Self {
        self.with_global("spec_routes")
            .with_global("dialback")
            .global_option("modules_disabled", "{ 'offline' }")
            .global_option("s2s_ports", format!("{{ {S2S_PORT} }}"))
            .global_option("s2s_require_encryption", false)
            .global_option("s2s_secure_auth", false)
    }
}

impl Server {
    /// Logs in to the server of [`REMOTE`]. The client's steps wait for the room, on the other server.
    pub fn connect_remote(&self, user: &str) -> Client {
        let mut client = self.connect(&format!("{user}@{REMOTE}"));
        client.peer = Some(MUC);
        client
    }

    fn route(&self, domain: &str, to: &Server) {
        let routes = "modulemanager.get_module('*', 'spec_routes').module:shared('routes')";
        self.lua(&format!("{routes}[{domain:?}] = '{}'", to.address()));
    }
}
