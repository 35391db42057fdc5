//! The checker, on histories that were made up. Times are in seconds.

use std::time::Duration;

use super::{AllowedFailures, Change, Document, Ending, History, Outcome, Read, Seen, Stored, Write};

#[derive(Default)]
struct HistoryBuilder {
    history: History,
    stored: Stored,
}

impl HistoryBuilder {
    fn write(mut self, change: Change, outcome: Outcome, start: u64, end: u64) -> Self {
        let (start, end) = (Duration::from_secs(start), Duration::from_secs(end));
        self.history.writes.push(Write { adid: "shop".into(), change, outcome, start, end });
        self
    }

    fn published(mut self, mark: &str, start: u64, end: u64) -> Self {
        self.stored.versions.insert(mark.into());
        self.write(Change::Publish(mark.into()), Outcome::Acknowledged, start, end)
    }

    fn perhaps_published(self, mark: &str, start: u64, end: u64) -> Self {
        self.write(Change::Publish(mark.into()), Outcome::Unanswered(String::new()), start, end)
    }

    fn saw(mut self, seen: Seen, at: u64) -> Self {
        let at = Duration::from_secs(at);
        self.history.reads.push(Read { edge: 0, adid: "shop".into(), seen, start: at, end: at });
        self
    }

    fn read(self, mark: &str, at: u64) -> Self {
        self.saw(release(mark, 0), at)
    }

    /// Ends with `live` in MongoDB, and expects violations that start with these words.
    #[track_caller]
    fn ends(mut self, live: &str, expected: &[&str]) {
        self.stored.release = Some(live.into());
        let ending = Ending::from([("shop".into(), self.stored)]);
        let found = self.history.violations(&ending, AllowedFailures::OverlappingFaults);
        let matching = found.iter().zip(expected).all(|(line, words)| line.starts_with(words));
        assert!(matching && found.len() == expected.len(), "{found:#?}");
    }
}

fn release(mark: &str, digest: u64) -> Seen {
    Seen::Release { mark: mark.into(), document: Document::Script, digest }
}

fn a_then_b() -> HistoryBuilder {
    HistoryBuilder::default().published("a", 1, 2).published("b", 3, 4)
}

#[test]
fn an_edge_may_lag_and_skip() {
    a_then_b().saw(Seen::NoRelease, 5).read("a", 6).read("b", 7).ends("b", &[]);
    a_then_b().read("b", 3).ends("b", &[]);
}

#[test]
fn an_edge_may_not_go_back() {
    a_then_b().read("b", 5).read("a", 6).read("b", 7).ends("b", &["an edge went back"]);
}

#[test]
fn overlapping_publishes_come_in_either_order_but_only_once() {
    let overlapping = || HistoryBuilder::default().published("a", 1, 6).published("b", 2, 6);
    overlapping().read("a", 3).read("b", 4).ends("b", &[]);
    overlapping().read("b", 3).read("a", 4).ends("a", &[]);
    overlapping().read("a", 3).read("b", 4).read("a", 5).ends("b", &["an edge went back"]);
}

#[test]
fn none_needs_an_unpublish_that_is_not_older_than_the_last_release_seen() {
    let unpublished =
        || a_then_b().write(Change::Unpublish, Outcome::Acknowledged, 5, 6).published("c", 7, 8);
    unpublished().read("b", 5).saw(Seen::NoRelease, 9).read("c", 10).ends("c", &[]);
    unpublished().read("c", 9).saw(Seen::NoRelease, 10).ends("c", &["an edge went back"]);
    a_then_b().read("b", 5).saw(Seen::NoRelease, 6).ends("b", &["an edge went back"]);
}

#[test]
fn a_release_must_have_been_published_by_then() {
    a_then_b().read("foreign", 5).read("b", 6).ends("b", &["never published"]);
    a_then_b().read("b", 2).read("b", 6).ends("b", &["never published"]);
}

#[test]
fn a_failed_or_altered_read_is_reported() {
    a_then_b().saw(Seen::Failure("500".into()), 5).read("b", 6).ends("b", &["a read failed"]);
    a_then_b().read("b", 5).saw(release("b", 1), 6).ends("b", &["one release has two bodies"]);
}

#[test]
fn only_an_edge_that_has_no_script_to_serve_may_answer_503() {
    let serving = || a_then_b().read("b", 5);
    serving().saw(Seen::CannotKnow, 6).ends("b", &["a read failed"]);
    let republished = serving().write(Change::Unpublish, Outcome::Acknowledged, 6, 7).published("c", 8, 9);
    republished.saw(Seen::CannotKnow, 10).read("c", 11).ends("c", &[]);
}

#[test]
fn an_edge_may_lag_by_ten_seconds_and_no_more() {
    a_then_b().read("a", 13).read("a", 15).read("b", 16).ends("b", &["an edge is out of date"]);
}

#[test]
fn an_unanswered_publish_may_happen_late_or_never_but_cannot_be_undone() {
    a_then_b().perhaps_published("c", 5, 6).ends("b", &[]);
    a_then_b().perhaps_published("c", 1, 2).read("b", 5).read("c", 6).ends("c", &[]);
    a_then_b().perhaps_published("c", 5, 6).read("c", 7).ends("b", &["edge 0 disagrees"]);
}

#[test]
fn what_was_acknowledged_must_be_stored() {
    a_then_b().ends("a", &["a publish was lost"]);
    let saved = |change| a_then_b().write(change, Outcome::Acknowledged, 5, 6);
    saved(Change::SaveDraft("d".into())).ends("b", &["a draft was lost"]);
    saved(Change::SaveVersion("v".into())).ends("b", &["a version was lost"]);
}

#[test]
fn a_write_may_fail_only_with_code_4_and_within_five_seconds() {
    let failed = |code, end| {
        a_then_b().write(Change::Unpublish, Outcome::Failed { code, message: String::new() }, 5, end)
    };
    failed(4, 10).ends("b", &[]);
    failed(4, 11).ends("b", &["a late answer"]);
    failed(5, 6).ends("b", &["a write failed"]);
}
