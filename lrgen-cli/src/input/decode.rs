//! From bytes to text: the one place that knows about encodings and line ends.

/// Text with `\n` for every line end, and no byte-order mark.
#[derive(Debug, PartialEq, Eq)]
pub struct Decoded {
    pub text: String,
    /// The characters that come from bytes that are not UTF-8, and were taken for Latin-1.
    pub guessed: Vec<char>,
}

/// UTF-16 or UTF-32.
#[derive(Clone, Copy)]
struct Wide {
    unit: usize,
    big_endian: bool,
}

/// Goes by the byte-order mark, or else by the zero bytes of an ASCII first character.
fn wide_encoding(bytes: &[u8]) -> Option<Wide> {
    let (unit, big_endian) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => (4, true),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => (2, true),
        _ => return None,
    };
    Some(Wide { unit, big_endian })
}

/// Whether input that begins so cannot be cut into lines before it is decoded.
pub fn is_wide(bytes: &[u8]) -> bool {
    wide_encoding(bytes).is_some()
}

/// The error says what is wrong with the bytes.
pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let mut guessed = Vec::new();
    let mut text = String::with_capacity(bytes.len());
    if let Some(wide) = wide_encoding(bytes) {
        text = decode_wide(bytes, wide).ok_or_else(|| format!("it is not valid UTF-{}", wide.unit * 8))?;
    } else if let Ok(valid) = str::from_utf8(bytes) {
        text.push_str(valid);
    } else {
        for chunk in bytes.utf8_chunks() {
            let letters = chunk.invalid().iter().map(|&byte| char::from(byte));
            text.push_str(chunk.valid());
            text.extend(letters.clone());
            guessed.extend(letters);
        }
        guessed.sort_unstable();
        guessed.dedup();
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // DOS ends a text file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned();
    Ok(Decoded { text, guessed })
}

fn decode_wide(bytes: &[u8], Wide { unit, big_endian }: Wide) -> Option<String> {
    if !bytes.len().is_multiple_of(unit) {
        return None;
    }
    let append = |value: u32, byte: &u8| value << 8 | u32::from(*byte);
    let units = bytes
        .chunks(unit)
        .map(|unit| if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) });
    match unit {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        let plain = "S -> ε\n | \"𝑥\"\n";
        for text in
            [plain.to_owned(), format!("\u{feff}{plain}"), plain.replace('\n', "\r\n"), plain.replace('\n', "\r")]
        {
            let encodings: [Vec<u8>; 5] = [
                text.clone().into_bytes(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes), Ok(Decoded { text: plain.into(), guessed: Vec::new() }));
            }
        }
    }

    #[test]
    fn stray_bytes_are_latin_1() {
        assert_eq!(decode(b"\xce\xb5 caf\xe9"), Ok(Decoded { text: "ε café".into(), guessed: vec!['é'] }));
    }

    #[test]
    fn broken_utf_16_is_refused() {
        assert_eq!(decode(b"\xff\xfeS\0 "), Err("it is not valid UTF-16".into()));
        assert_eq!(decode(b"\xff\xfeS\0\0\xd8"), Err("it is not valid UTF-16".into()));
    }
}
