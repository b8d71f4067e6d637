//! `standbook central serve`.

use super::{DatabaseFlag, PlainHttpFlag, socket_address};
use crate::failure::{Failure, print};
use clap::Args;
use standbook_central::{GivenCertificate, Server, ServerOptions};
use std::net::{IpAddr, SocketAddr};
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Args)]
pub(crate) struct Serve {
    /// Central's folder
    central: PathBuf,
    /// Where to listen; port 0 takes any free port. Beyond loopback, central speaks HTTPS
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:8470", value_parser = socket_address)]
    listen: SocketAddr,
    /// Speak HTTPS on loopback too
    #[arg(long, conflicts_with = "allow_plain_http")]
    https: bool,
    /// Speak HTTPS, and show browsers this PEM certificate chain in the place of central's own
    #[arg(long, value_name = "FILE", requires = "key", conflicts_with = "allow_plain_http")]
    certificate: Option<PathBuf>,
    /// That certificate's private key, as PEM
    #[arg(long, value_name = "FILE", requires = "certificate")]
    key: Option<PathBuf>,
    /// The most requests a second from one address
    #[arg(long, value_name = "NUMBER", default_value_t = ServerOptions::default().requests_per_s)]
    rate_limit: NonZeroU32,
    /// A reverse proxy whose X-Forwarded-For is believed; may be repeated
    #[arg(long, value_name = "ADDRESS")]
    trusted_proxy: Vec<IpAddr>,
    #[command(flatten)]
    plain_http: PlainHttpFlag,
    #[command(flatten)]
    database: DatabaseFlag,
}

impl Serve {
    pub(super) fn run(self) -> Result<(), Failure> {
        let mut options = ServerOptions::default();
        options.plain_http = self.plain_http.choice();
        options.https = self.https;
        let files = self.certificate.zip(self.key);
        options.certificate = files.map(|(chain, key)| GivenCertificate::read(&chain, &key)).transpose()?;
        options.requests_per_s = self.rate_limit;
        options.trusted_proxies = self.trusted_proxy;
        let central = Arc::new(self.database.create(&self.central)?);
        let server = Server::start(central.clone(), self.listen, options)?;
        let welcome = central.welcome_administrator()?.map(|secret| {
            let here = server.url().replace("//0.0.0.0:", "//localhost:").replace("//[::]:", "//localhost:");
            format!("To create the administrator, open this link. It works once.\n{here}/#/welcome/{secret}\n")
        });
        print(format!("Listening on {}\n{}", server.url(), welcome.unwrap_or_default()))?;
        Ok(server.run_until_signal()?)
    }
}
