//! Limits how fast passwords can be guessed, for each name and from each address.

use std::hash::{BuildHasher, Hash, RandomState};
use std::net::IpAddr;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

const SLOTS: usize = 1 << 16;

/// A leaky bucket for each slot of a fixed table. Keys that collide share a bucket, so a flood of
/// keys can neither use up memory nor push out another key's count.
struct Buckets {
    burst: u64,
    /// The seconds in which one guess drains.
    interval: u64,
    hasher: RandomState,
    /// When each bucket will be empty.
    empty_at: Vec<u64>,
}

impl Buckets {
    fn new(burst: u64, interval: u64) -> Self {
        Self { burst, interval, hasher: RandomState::new(), empty_at: vec![0; SLOTS] }
    }

    fn slot(&self, key: impl Hash) -> usize {
        self.hasher.hash_one(key) as usize % SLOTS
    }

    fn wait(&self, slot: usize, now: u64) -> u64 {
        self.empty_at[slot].saturating_sub(now + (self.burst - 1) * self.interval)
    }
}

pub(crate) struct GuessLimiter {
    started: Instant,
    /// By name, then by address.
    buckets: Mutex<[Buckets; 2]>,
}

/// A guess that has been counted as wrong. Counting first makes parallel guesses count too.
pub(crate) struct Guess([usize; 2]);

impl Default for GuessLimiter {
    fn default() -> Self {
        Self { started: Instant::now(), buckets: Mutex::new([Buckets::new(10, 60), Buckets::new(30, 20)]) }
    }
}

impl GuessLimiter {
    /// The error is the seconds until a guess is allowed.
    pub(crate) fn count(&self, name: &str, address: IpAddr) -> Result<Guess, u64> {
        self.count_at(self.started.elapsed().as_secs(), name, address)
    }

    fn count_at(&self, now: u64, name: &str, address: IpAddr) -> Result<Guess, u64> {
        let mut buckets = self.buckets.lock().unwrap_or_else(PoisonError::into_inner);
        let slots = [buckets[0].slot(name), buckets[1].slot(subscriber(address))];
        let wait = buckets[0].wait(slots[0], now).max(buckets[1].wait(slots[1], now));
        if wait > 0 {
            return Err(wait);
        }
        for (buckets, slot) in buckets.iter_mut().zip(slots) {
            buckets.empty_at[slot] = buckets.empty_at[slot].max(now) + buckets.interval;
        }
        Ok(Guess(slots))
    }

    /// Takes back this guess alone: logging in to one account must not buy guesses at another.
    pub(crate) fn refund(&self, Guess(slots): Guess) {
        let mut buckets = self.buckets.lock().unwrap_or_else(PoisonError::into_inner);
        for (buckets, slot) in buckets.iter_mut().zip(slots) {
            buckets.empty_at[slot] = buckets.empty_at[slot].saturating_sub(buckets.interval);
        }
    }
}

/// One IPv6 client has a whole /64 to choose from.
fn subscriber(address: IpAddr) -> IpAddr {
    match address.to_canonical() {
        IpAddr::V6(address) => IpAddr::V6((address.to_bits() >> 64 << 64).into()),
        address => address,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gets_one_more_guess_each_minute_and_refusals_do_not_prolong_the_wait() {
        let guesses = GuessLimiter::default();
        let wait = |now| guesses.count_at(now, "ann", [192, 0, 2, 1].into()).err();
        assert!((0..10).all(|_| wait(0).is_none()));
        assert_eq!([0, 59, 60, 60].map(wait), [Some(60), Some(1), None, Some(60)]);
    }

    #[test]
    fn an_ipv6_network_is_one_client_and_a_mapped_address_is_itself() {
        let of = |text: &str| subscriber(text.parse().unwrap());
        assert_eq!(of("2001:db8::1"), of("2001:db8::ffff:2"));
        assert_ne!(of("2001:db8::1"), of("2001:db8:0:1::1"));
        assert_eq!(of("::ffff:192.0.2.1"), of("192.0.2.1"));
        assert_ne!(of("::ffff:192.0.2.1"), of("::ffff:192.0.2.2"));
    }
}
