//! The transport: a message is the body of a POST, or of its response.

use std::cell::RefCell;
use std::net::TcpListener;
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::CONTENT_TYPE;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Request, Response, StatusCode};
use hyper_util::rt::TokioIo;
use prose_mo::dm::session::Outgoing;

use crate::{MAX_MESSAGE_SIZE, Result};

pub fn post(request: &Outgoing) -> Result<Vec<u8>> {
    let post = ureq::post(&request.uri).content_type(request.content_type).config();
    let post = post.proxy(None).max_redirects(0).timeout_global(Some(Duration::from_secs(30)));
    Ok(post.build().send(&request.bytes)?.body_mut().read_to_vec()?)
}

/// Has `answer` take the query and the body of each request, one connection at a time.
pub fn serve(
    listener: TcpListener,
    answer: impl FnMut(Option<&str>, &[u8]) -> Result<Outgoing>,
) -> Result<()> {
    let answer = RefCell::new(answer);
    let respond = async |request: Request<Incoming>| -> Result<Response<Full<Bytes>>> {
        let (head, body) = request.into_parts();
        let body = Limited::new(body, MAX_MESSAGE_SIZE as usize).collect().await?.to_bytes();
        Ok(match answer.borrow_mut()(head.uri.query(), &body) {
            Ok(message) => Response::builder()
                .header(CONTENT_TYPE, message.content_type)
                .body(message.bytes.into())?,
            Err(error) => {
                eprintln!("Function: {error}");
                Response::builder().status(StatusCode::BAD_REQUEST).body(Full::default())?
            }
        })
    };
    listener.set_nonblocking(true)?;
    tokio::runtime::Builder::new_current_thread().enable_io().build()?.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        loop {
            let stream = TokioIo::new(listener.accept().await?.0);
            let service = service_fn(&respond);
            if let Err(error) = http1::Builder::new().serve_connection(stream, service).await {
                eprintln!("Function: {error}");
            }
        }
    })
}
