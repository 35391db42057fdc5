//! The value of `Date`, made once a second.

use std::cell::RefCell;
use std::time::{SystemTime, UNIX_EPOCH};

use http::HeaderValue;

/// `None` if the clock is before 1970.
pub(super) fn with_now<T>(read: impl FnOnce(&HeaderValue) -> T) -> Option<T> {
    thread_local!(static LAST: RefCell<(u64, HeaderValue)> = const { RefCell::new((u64::MAX, HeaderValue::from_static(""))) });
    let now = SystemTime::now();
    let second = now.duration_since(UNIX_EPOCH).ok()?.as_secs();
    LAST.with_borrow_mut(|last| {
        if last.0 != second {
            *last = (second, httpdate::fmt_http_date(now).try_into().ok()?);
            // That keeps it out of HTTP/2's header table, which each answer would search through a minute of dates.
            last.1.set_sensitive(true);
        }
        Some(read(&last.1))
    })
}
