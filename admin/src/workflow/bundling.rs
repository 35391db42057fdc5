//! Turns content into the bytes that edges serve, off the threads that answer requests.

use std::sync::{Arc, LazyLock};

use scriptstore_common::debug::Target;
use scriptstore_common::feed::{Bundle, Effort};
use scriptstore_common::model::{Container, Converted, ConvertedContent};
use scriptstore_common::{AdvertiserId, RecordId, classic};
use tokio::sync::Semaphore;

use super::{Error, Result};
use crate::relay::Relay;
use crate::store::records::{CatalogEntry, Release, ReleaseContent, ReleaseHead, Stage, Version};
use crate::store::{Filter, Query, Scalar, Store, Test};
use scriptstore_compiler::{self as compiler, Mode, RUNTIME_NUMBER};

/// Content that is ready to become a release.
#[derive(Clone)]
pub(super) struct Compiled {
    pub(super) adid: AdvertiserId,
    pub(super) vid: RecordId,
    content: Arc<ConvertedContent>,
    script: Arc<str>,
}

impl Compiled {
    /// Compiles a version that passes every check.
    pub(super) async fn checked(version: &Version) -> Result<Self> {
        let (adid, vid, container) = (version.adid.clone(), version.id, version.container.clone());
        compute(move || {
            let container = container.validate()?;
            let content = container.convert()?;
            compiler::check(&container)?;
            Self::new(adid, vid, content)
        })
        .await
    }

    /// For content that has been live. An emergency is no time to insist on today's checks.
    pub(super) async fn unchecked(version: &Version) -> Result<Self> {
        let (adid, vid, container) = (version.adid.clone(), version.id, version.container.clone());
        compute(move || Self::new(adid, vid, container.convert()?)).await
    }

    /// The script is made from the release form alone, so compiling again needs no version.
    fn new(adid: AdvertiserId, vid: RecordId, content: ConvertedContent) -> Result<Self> {
        let script =
            compiler::compile(&adid, vid, &content.to_container(), Mode::Live).map_err(Error::internal)?;
        Ok(Self { adid, vid, content: Arc::new(content), script: script.into() })
    }

    pub(super) async fn release(&self, head: ReleaseHead) -> Result<Release> {
        let Self { adid, vid, content, script } = self.clone();
        compute(move || {
            let live = ReleaseContent { id: head.id, vid, adid, content: Arc::unwrap_or_clone(content) };
            let bundle = compress(vid, &script, &live, Effort::Thorough)?;
            let (runtime, runtime_number) = (Some(Release::COMPILED.to_owned()), Some(RUNTIME_NUMBER));
            Ok(Release { head, runtime, runtime_number, content: live.content, bundle: Some(bundle.into()) })
        })
        .await
    }
}

/// A preview is not checked: the browser is where its author wants to see what is wrong.
pub(super) async fn preview(
    adid: AdvertiserId,
    target: Target,
    vid: RecordId,
    number: Option<i64>,
    container: Container,
) -> Result<Bundle> {
    compute(move || {
        let converted = Converted { vid, content: container.convert()? };
        let mode = if target == Target::Draft { Mode::Draft } else { Mode::Version };
        let script =
            compiler::compile_numbered(&adid, vid, number, &container, mode).map_err(Error::internal)?;
        compress(vid, &script, &converted, Effort::Quick)
    })
    .await
}

fn compress(vid: RecordId, script: &str, data: &impl serde::Serialize, effort: Effort) -> Result<Bundle> {
    let json = classic::success(data).map_err(Error::internal)?;
    Bundle::compress(vid, script.as_bytes(), &json, effort).map_err(Error::internal)
}

/// For content that is live already, and so is not checked.
pub(crate) async fn compile_release(head: ReleaseHead, content: ConvertedContent) -> Result<Release> {
    let (adid, vid) = (head.adid.clone(), head.vid);
    compute(move || Compiled::new(adid, vid, content)).await?.release(head).await
}

/// Gives each live release that was compiled with an older page runtime a new revision with ours.
pub(crate) async fn recompile_outdated(store: &Store, relay: &Arc<Relay>) -> Result<()> {
    recompile(store, relay, Filter::any_record().ne("runtime", Release::COMPILED)).await?;
    recompile(store, relay, older_than(RUNTIME_NUMBER)).await
}

fn older_than(runtime: i64) -> Filter {
    let unnumbered = (runtime > 1).then_some(Scalar::Null);
    Filter::any_record()
        .and("runtimeNumber", Test::In((0..runtime).map(Scalar::from).chain(unnumbered).collect()))
}

async fn recompile(store: &Store, relay: &Arc<Relay>, which: Filter) -> Result<()> {
    let outdated = || which.clone().eq("live", true);
    let entries: Vec<CatalogEntry> = store.find(Query::all(outdated())).await?;
    if !entries.is_empty() {
        tracing::info!(releases = entries.len(), "the page runtime has changed; recompiling");
    }
    for CatalogEntry(listing) in entries {
        let recompiled = async {
            let Some(old) = store.first::<Release>(outdated().eq("adid", &listing.adid)).await? else {
                return Ok(false);
            };
            let Release { head, content, .. } = old;
            let previous = head.revision;
            let stage = head.stage.min(Stage::RECORDED);
            let release =
                compile_release(ReleaseHead { revision: previous.next(), stage, ..head }, content).await?;
            // Losing means that someone has published since, which serves as well.
            Ok(relay.commit(Some(previous), &release).await?)
        };
        match recompiled.await {
            Err(Error::Store(error @ crate::store::StoreError::Unavailable(_))) => return Err(error.into()),
            Err(error) => {
                tracing::error!(adid = ?listing.adid, %error, "cannot recompile; the old bundle stays")
            }
            Ok(_) => {}
        }
    }
    Ok(())
}

/// Runs heavy work, no more of it at once than there are cores.
pub(crate) async fn compute<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    static CORES: LazyLock<Semaphore> =
        LazyLock::new(|| Semaphore::new(std::thread::available_parallelism().map_or(1, usize::from)));
    let core = CORES.acquire().await.map_err(Error::internal)?;
    let outcome = tokio::task::spawn_blocking(move || {
        let _held = core;
        work()
    });
    outcome.await.map_err(Error::internal)?
}
