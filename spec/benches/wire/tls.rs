//! TLS with a throw-away certificate.

use std::fs;
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, OnceLock};

use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, ClientConnection, RootCertStore, StreamOwned};

use crate::link::Stream;

pub const TLS_PORT: u16 = 15223;

static CONFIG: OnceLock<(Arc<ClientConfig>, Vec<u8>)> = OnceLock::new();

/// Returns a file with the key and the certificate, which is the only one that [`connect`] trusts.
pub fn write_certificate(folder: &Path) -> PathBuf {
    let (_, pem) = CONFIG.get_or_init(|| {
        let request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost -keyout -";
        let extensions = "-addext subjectAltName=DNS:localhost -addext basicConstraints=critical,CA:FALSE";
        let pem =
            Command::new("openssl").args(request.split(' ').chain(extensions.split(' '))).output().unwrap().stdout;
        let mut roots = RootCertStore::empty();
        roots.add(CertificateDer::from_pem_slice(&pem).unwrap()).unwrap();
        #[expect(deprecated, reason = "loopback needs no post-quantum keys, and the other provider is slow to build")]
        let builder = ClientConfig::builder_with_provider(rustls::crypto::ring::default_provider().into());
        let builder = builder.with_safe_default_protocol_versions().unwrap();
        (Arc::new(builder.with_root_certificates(roots).with_no_client_auth()), pem)
    });
    let path = folder.join("localhost.pem");
    fs::write(&path, pem).unwrap();
    path
}

pub fn connect(socket: TcpStream) -> Box<dyn Stream> {
    let config = CONFIG.get().expect("there is a certificate").0.clone();
    Box::new(StreamOwned::new(ClientConnection::new(config, "localhost".try_into().unwrap()).unwrap(), socket))
}
