//! Queries as `curl -g` sends them, with the quotes unescaped.

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::support::{Database, Fleet, TOKEN, id};

#[tokio::test]
async fn the_admin_and_the_edge_take_raw_quotes_all_through_a_connection() {
    let fleet = Fleet::start(Database::new().await, 1, &[]).await;
    let client = fleet.client();
    let release = client.advertiser("店").publish("a").await;
    client.advertiser("店").edges_serve(&release).await;

    let request = |method, rest| {
        let headers = format!("Authorization: Bearer {TOKEN}\r\nContent-Type: application/json\r\n");
        format!("{method} /manage/release?query={{\"adid\":\"店\"}} HTTP/1.1\r\n{headers}{rest}")
    };
    let requests = [
        request("GET", "\r\n"),
        request("POST", "Content-Length: 8\r\n\r\n{\"1\":\"\"}"),
        request("POST", "Transfer-Encoding: chunked\r\n\r\n8\r\n{\"1\":\"\"}\r\n0\r\n\r\n"),
        request("GET", "Connection: close\r\n\r\n"),
    ];
    for service in [&fleet.admin, &fleet.edges[0]] {
        let (mut stream, mut answers) =
            (TcpStream::connect(service.ports[0].address).await.unwrap(), String::new());
        stream.write_all(requests.concat().as_bytes()).await.unwrap();
        stream.read_to_string(&mut answers).await.unwrap();
        assert_eq!(answers.matches(id(&release)).count(), requests.len(), "{answers}");
    }
}
