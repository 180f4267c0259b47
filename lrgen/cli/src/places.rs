//! Lines and columns of many offsets, in one pass over the input.

/// The byte-order mark in UTF-8.
pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Counts on from the offset that it was last asked for.
pub struct Places<'a> {
    input: &'a [u8],
    first_line: usize,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Places<'a> {
    /// For an input that begins on `first_line` of its file.
    pub fn new(input: &'a [u8], first_line: usize) -> Self {
        let offset = if input.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Places { input, first_line, offset, line: first_line, column: 1 }
    }

    /// The line and the column of `offset`. A line ends with LF, CRLF or CR. A byte that is not
    /// UTF-8 takes one column, and a leading byte-order mark takes none.
    pub fn of(&mut self, offset: usize) -> (usize, usize) {
        if offset < self.offset {
            *self = Places::new(self.input, self.first_line);
        }
        for chunk in self.input[self.offset.min(offset)..offset].utf8_chunks() {
            for character in chunk.valid().chars() {
                self.offset += character.len_utf8();
                let is_lone_cr = character == '\r' && self.input.get(self.offset) != Some(&b'\n');
                if character == '\n' || is_lone_cr {
                    (self.line, self.column) = (self.line + 1, 1);
                } else {
                    self.column += 1;
                }
            }
            self.offset += chunk.invalid().len();
            self.column += chunk.invalid().len();
        }
        (self.line, self.column)
    }
}
