//! What SIGTERM does to requests under way.

use nix::sys::signal::Signal;
use tokio::net::TcpStream;

use super::program::{Program, SECRET, exchange, logs};
use crate::support::{Client, Database, Port, Redis, TOKEN, container, eventually, script};

/// A write that the admin has begun, and the body that it is waiting for.
async fn begin_write(admin: &Program) -> (TcpStream, String) {
    let mut draft = container("late");
    draft["adid"] = "234".into();
    let (body, mut stream) = (draft.to_string(), TcpStream::connect(admin.ports[0].address).await.unwrap());
    let head = format!(
        "POST /rest/draft HTTP/1.1\r\nAuthorization: Bearer {TOKEN}\r\nContent-Type: application/json\r\n\
         Content-Length: {}\r\nExpect: 100-continue\r\n\r\n",
        body.len()
    );
    exchange(&mut stream, &head, "100 Continue").await;
    (stream, body)
}

async fn terminate(program: &mut Program) {
    program.process.signal(Signal::SIGTERM);
    eventually("the port is closed", async || !program.ports[0].accepts().await).await;
}

#[tokio::test]
async fn a_write_under_way_is_finished_and_kept() {
    let (redis, database) = (Redis::start().await, Database::new().await);
    for mut admin in [Program::serve(&[]).await, Program::admin(&database.url, &redis.url()).await] {
        let (mut stream, body) = begin_write(&admin).await;
        terminate(&mut admin).await;
        exchange(&mut stream, &body, r#""code":0"#).await;
        assert!(admin.process.exit_status().await.success());
        admin.restart_with(SECRET, "").await;
        let draft = Client::new(admin.url(), vec![], TOKEN).advertiser("234").draft().await;
        assert_eq!(draft["tags"][0]["script"], script("late"));
    }
}

#[tokio::test]
async fn an_edge_answers_a_request_under_way() {
    let (redis, database, nowhere) = (Redis::start().await, Database::new().await, Port::free());
    let _admin = Program::admin(&database.url, &redis.url()).await;
    let mut edge = Program::edge(&[], &redis.url(), &nowhere.url(), &[]).await;
    let mut stream = TcpStream::connect(edge.ports[0].address).await.unwrap();
    let head = "POST /manage/release?query={%22adid%22:1} HTTP/1.1\r\nContent-Type: application/json\r\n\
                Content-Length: 2\r\nExpect: 100-continue\r\n\r\n";
    exchange(&mut stream, head, "100 Continue").await;
    terminate(&mut edge).await;
    exchange(&mut stream, "{}", r#""code":0"#).await;
    assert!(edge.process.exit_status().await.success());
}

#[tokio::test]
async fn a_request_that_never_ends_is_cut_off_at_the_deadline() {
    let mut serve = Program::serve(&[]).await;
    let _stuck = begin_write(&serve).await;
    terminate(&mut serve).await;
    assert!(serve.process.exit_status().await.success());
    assert!(serve.process.log().contains("a request was cut off"));
}

#[tokio::test]
async fn a_second_signal_does_not_wait() {
    let mut serve = Program::serve(&[]).await;
    let _stuck = begin_write(&serve).await;
    serve.process.signal(Signal::SIGTERM);
    logs(&mut serve.process, "shutting down").await;
    serve.process.signal(Signal::SIGINT);
    assert_eq!(serve.process.exit_status().await.code(), Some(130));
    assert!(!serve.process.log().contains("a request was cut off"));
}
