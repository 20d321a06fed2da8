//! What a rank and the coordinator say to each other. A rank sends a report and waits for an order.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Report {
    /// The rank has no shard yet.
    Ready,
    /// More of its shard's zeros, a line each. There may be none.
    Zeros(Vec<u8>),
    /// The last of them, and how many points it found if it only counts.
    Done(Vec<u8>, u128),
    Failed(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Search { shard: u64, shards: u64 },
    GoOn,
    Stop,
}

/// The kind comes last, so that the zeros are never copied.
impl Report {
    pub fn into_bytes(self) -> Vec<u8> {
        let (mut bytes, found, kind) = match self {
            Self::Ready => (Vec::new(), 0, b'r'),
            Self::Zeros(zeros) => (zeros, 0, b'z'),
            Self::Done(zeros, found) => (zeros, found, b'd'),
            Self::Failed(why) => (why.into_bytes(), 0, b'f'),
        };
        bytes.extend(found.to_le_bytes().into_iter().chain([kind]));
        bytes
    }

    pub fn from_bytes(mut bytes: Vec<u8>) -> Self {
        let kind = bytes.pop();
        let found = bytes.last_chunk().map_or(0, |&found| u128::from_le_bytes(found));
        bytes.truncate(bytes.len().saturating_sub(size_of::<u128>()));
        match kind {
            Some(b'r') => Self::Ready,
            Some(b'z') => Self::Zeros(bytes),
            Some(b'd') => Self::Done(bytes, found),
            _ => Self::Failed(String::from_utf8_lossy(&bytes).into()),
        }
    }
}

/// A search has at least one shard, which leaves room for the other orders.
impl Order {
    pub fn into_words(self) -> [u64; 2] {
        match self {
            Self::Search { shard, shards } => [shard, shards],
            Self::GoOn => [1, 0],
            Self::Stop => [0, 0],
        }
    }

    pub fn from_words(words: [u64; 2]) -> Self {
        match words {
            [0, 0] => Self::Stop,
            [_, 0] => Self::GoOn,
            [shard, shards] => Self::Search { shard, shards },
        }
    }
}
