//! How many connections a port may have, so that clients cannot take every descriptor.

use nix::sys::resource::{Resource, getrlimit};

const DEFAULT: usize = 50_000;
/// A serving thread has a listening socket, a runtime, and one client that waits for a slot.
const PER_THREAD: usize = 8;

/// `wanted` or the default, unless the descriptor limit allows fewer.
pub(super) fn connections(wanted: Option<usize>, threads: usize) -> usize {
    let limit = getrlimit(Resource::RLIMIT_NOFILE).ok().and_then(|(soft, _)| soft.try_into().ok());
    wanted.unwrap_or(DEFAULT).min(room(limit.unwrap_or(usize::MAX), threads))
}

/// The rest is for Redis, the admin, the database, files and the other ports.
fn room(limit: usize, threads: usize) -> usize {
    let reserve = (limit / 4).clamp(32, 4096) + threads * PER_THREAD;
    limit.saturating_sub(reserve).max(limit / 8).max(1)
}

#[cfg(test)]
mod tests {
    use super::room;

    #[test]
    fn some_descriptors_are_always_kept_back_and_some_clients_always_let_in() {
        assert_eq!(room(1024, 2), 752);
        assert_eq!(room(65_536, 64), 60_928);
        assert_eq!(room(256, 64), 32);
        assert_eq!(room(0, 1), 1);
    }
}
