//! Chooses a member's address before it starts: the admin and the edges each need the other's.

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener};

use anyhow::Context;

/// An address that nothing else can take until it is released.
pub(super) struct Reserved {
    address: SocketAddr,
    _holder: TcpListener,
}

impl Reserved {
    /// Port 0 means any free one.
    pub(super) fn at(wanted: SocketAddr) -> anyhow::Result<Self> {
        let holder = TcpListener::bind(wanted).with_context(|| format!("cannot listen on {wanted}"))?;
        Ok(Self { address: holder.local_addr()?, _holder: holder })
    }

    pub(super) fn on_loopback() -> anyhow::Result<Self> {
        Self::at((Ipv4Addr::LOCALHOST, 0).into())
    }

    /// Where a client on this machine finds it.
    pub(super) fn url(&self) -> String {
        let mut address = self.address;
        if address.ip().is_unspecified() {
            let v4 = address.is_ipv4();
            address.set_ip(if v4 { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
        }
        format!("http://{address}")
    }

    pub(super) fn release(self) -> SocketAddr {
        self.address
    }
}
