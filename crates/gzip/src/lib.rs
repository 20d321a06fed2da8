//! Reads gzip as the `gzip` command does: member after member, with any zeros that pad them.
//!
//! This serves multanf's own programs, and promises no stable interface.

use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, BufReader, Read};

/// The first bytes of a gzip file.
pub const MAGIC: [u8; 2] = [0x1f, 0x8b];

/// The contents of gzip data. Its errors say that they came from unpacking.
pub struct Unpacked<R>(Option<GzDecoder<BufReader<R>>>);

impl<R: Read> Unpacked<R> {
    /// Starts at the first member.
    pub fn new(packed: R) -> Self {
        Self(Some(GzDecoder::new(BufReader::with_capacity(1 << 15, packed))))
    }

    fn unpack(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let read = member.read(buffer)?;
            if read > 0 || buffer.is_empty() {
                return Ok(read);
            }
            let has_more = skip_zeros(member.get_mut())?;
            self.0 = self
                .0
                .take()
                .filter(|_| has_more)
                .map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// Says whether anything follows the zeros.
fn skip_zeros(packed: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let rest = packed.fill_buf()?;
        match rest.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!rest.is_empty()),
            zeros => packed.consume(zeros),
        }
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.unpack(buffer).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot unpack the gzip data: {error}"))
        })
    }
}

#[cfg(test)]
#[test]
fn zeros_may_follow_a_member_but_nothing_else() {
    let mut member = Vec::new();
    flate2::read::GzEncoder::new(&b"x0"[..], Default::default()).read_to_end(&mut member).unwrap();
    let read = |parts: &[&[u8]]| io::read_to_string(Unpacked::new(&parts.concat()[..])).ok();
    assert_eq!(read(&[&member, &[0]]).unwrap(), "x0");
    assert_eq!(read(&[&member, &member, &[0; 100_000], &member, &[0; 512]]).unwrap(), "x0x0x0");
    assert_eq!(read(&[&member, &[0, 0, 1]]), None);
    assert_eq!(read(&[&member[..member.len() - 1]]), None);
}
