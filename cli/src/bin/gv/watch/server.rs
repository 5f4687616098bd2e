//! What each address serves.

use std::io::{self, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use gv::Format;

use super::http::{self, Request};
use super::view::View;

const SCRIPT: &str = "text/javascript; charset=utf-8";
const PAGE: [(&str, &str, &str); 10] = [
    ("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("/page.css", "text/css; charset=utf-8", include_str!("page/page.css")),
    ("/camera.js", SCRIPT, include_str!("page/camera.js")),
    ("/lights.js", SCRIPT, include_str!("page/lights.js")),
    ("/main.js", SCRIPT, include_str!("page/main.js")),
    ("/morph.js", SCRIPT, include_str!("page/morph.js")),
    ("/parts.js", SCRIPT, include_str!("page/parts.js")),
    ("/pointer.js", SCRIPT, include_str!("page/pointer.js")),
    ("/stage.js", SCRIPT, include_str!("page/stage.js")),
    ("/viewer.js", SCRIPT, include_str!("page/viewer.js")),
];

/// A page that was closed is noticed only by writing to it, which is done this often.
const HEARTBEAT: Duration = Duration::from_secs(15);

/// Answers each connection on a thread of its own, for ever.
pub fn serve(listener: &TcpListener, view: &Arc<View>) {
    for connection in listener.incoming() {
        let view = view.clone();
        // An error means that the other end has gone, so there is nobody to tell.
        let start = |mut stream| thread::Builder::new().spawn(move || answer(&mut stream, &view));
        if connection.and_then(start).is_err() {
            thread::sleep(Duration::from_millis(100));
        }
    }
}

fn answer(stream: &mut TcpStream, view: &View) -> io::Result<()> {
    let Ok(request) = Request::read(stream) else {
        return http::send_text(stream, "400 Bad Request", "the request cannot be read");
    };
    if !request.is_local() {
        return http::send_text(
            stream,
            "403 Forbidden",
            "gv watch answers only its own page, at localhost",
        );
    }
    match (&*request.method, &*request.path) {
        ("GET", "/events") => send_reports(stream, view),
        ("GET", "/graph.svg") => send_drawing(stream, view, Format::Svg, "image/svg+xml"),
        ("GET", "/graph.png") => send_drawing(stream, view, Format::Png, "image/png"),
        ("POST", "/afresh") => {
            view.ask_afresh();
            http::send_text(stream, "202 Accepted", "laying out afresh")
        }
        (method, path) => match PAGE.iter().find(|file| (method, path) == ("GET", file.0)) {
            Some((_, media_type, text)) => {
                http::send(stream, "200 OK", media_type, "", text.as_bytes())
            }
            None => http::send_text(
                stream,
                "404 Not Found",
                "gv watch serves only its page and the graph",
            ),
        },
    }
}

fn send_reports(stream: &mut TcpStream, view: &View) -> io::Result<()> {
    http::begin(stream, "200 OK", "text/event-stream", "")?;
    stream.write_all(b"retry: 1000\n\n")?;
    let mut sent = 0;
    loop {
        match view.report_after(&mut sent, HEARTBEAT) {
            Some(report) => stream.write_all(format!("data: {report}\n\n").as_bytes())?,
            None => stream.write_all(b":\n\n")?,
        }
    }
}

fn send_drawing(
    stream: &mut TcpStream,
    view: &View,
    format: Format,
    media_type: &str,
) -> io::Result<()> {
    match view.download(format) {
        Ok(bytes) => {
            let safe =
                |c: char| if c.is_ascii_alphanumeric() || "-._".contains(c) { c } else { '_' };
            let stem: String = view.file_stem().chars().map(safe).collect();
            let header =
                format!("Content-Disposition: attachment; filename=\"{stem}.{format}\"\r\n");
            http::send(stream, "200 OK", media_type, &header, &bytes)
        }
        Err(reason) => http::send_text(stream, "409 Conflict", &reason),
    }
}
