//! Our two sides against each other.

use super::*;
use crate::written::outline;

/// All that passed in a session.
#[derive(Default)]
pub struct Exchange {
    pub requests: Vec<Vec<u8>>,
    pub responses: Vec<Vec<u8>>,
    pub device: Vec<Event>,
    pub server: Vec<Event>,
}

impl Exchange {
    pub fn hold<T: Node>(
        device: &mut DeviceSession<'_>,
        server: &mut ServerSession,
        document: &mut Document<T>,
    ) -> Self {
        let mut exchange = Self::default();
        while exchange.round(device, server, &mut tree(document)) {}
        exchange
    }

    /// One request and its response, if the device has one.
    pub fn round(
        &mut self,
        device: &mut DeviceSession<'_>,
        server: &mut ServerSession,
        tree: &mut DeviceTree<'_>,
    ) -> bool {
        assert!(self.requests.len() < 2000, "the session does not end");
        let Some(request) = device.next_message().unwrap() else { return false };
        self.server.extend(server.receive(&request.bytes).unwrap());
        self.requests.push(request.bytes);
        let Some(response) = server.next_message().unwrap() else { return false };
        self.device.extend(device.receive(tree, &response.bytes).unwrap());
        self.responses.push(response.bytes);
        true
    }

    /// The outline of each message, in the order of time.
    pub fn outlines(&self) -> Vec<String> {
        let rounds = self.requests.iter().zip(&self.responses);
        rounds.flat_map(|(request, response)| [outline(request), outline(response)]).collect()
    }

    #[track_caller]
    pub fn assert_within(&self, requests: u64, responses: u64) {
        for (messages, most) in [(&self.requests, requests), (&self.responses, responses)] {
            for (bytes, number) in messages.iter().zip(1..) {
                assert!(bytes.len() as u64 <= most, "{} bytes: {}", bytes.len(), outline(bytes));
                assert_eq!(Message::read(bytes).unwrap().header.message_id, number);
            }
        }
    }
}

/// Holds a whole session in which the server has these commands.
pub fn run<T: Node>(
    document: &mut Document<T>,
    options: SessionOptions,
    commands: impl IntoIterator<Item = Command>,
) -> Exchange {
    let (mut device, mut server) = (device(document, options.clone()), server(options));
    server.send(commands);
    let exchange = Exchange::hold(&mut device, &mut server, document);
    assert_eq!([device.ending(), server.ending()], [Some(Ending::Completed); 2]);
    exchange
}
