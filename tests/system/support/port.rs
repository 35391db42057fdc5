//! A loopback port that stays one server's own, even while that server is down.

use std::net::{Ipv4Addr, SocketAddr};

use tokio::net::{TcpSocket, TcpStream};

pub(crate) struct Port {
    pub(crate) address: SocketAddr,
    /// Bound but not listening. Linux lets a server that sets `SO_REUSEADDR` bind beside it, and
    /// gives the port to nobody who asks for a free one.
    _claim: Option<TcpSocket>,
}

impl Port {
    pub(crate) fn free() -> Self {
        let claim = TcpSocket::new_v4().unwrap();
        claim.set_reuseaddr(true).unwrap();
        claim.bind((Ipv4Addr::LOCALHOST, 0).into()).unwrap();
        Self { address: claim.local_addr().unwrap(), _claim: cfg!(target_os = "linux").then_some(claim) }
    }

    pub(crate) fn url(&self) -> String {
        format!("http://{}", self.address)
    }

    pub(crate) async fn accepts(&self) -> bool {
        TcpStream::connect(self.address).await.is_ok()
    }
}
