//! Arrays of numbers, each in the narrowest type that holds it.

/// Numbers in the narrowest type that holds them.
pub enum Array {
    /// As `u8`.
    U8(Vec<u8>),
    /// As `u16`.
    U16(Vec<u16>),
    /// As `u32`.
    U32(Vec<u32>),
}

impl Array {
    pub(super) fn new(values: Vec<u32>) -> Array {
        let mut all_bits = 0;
        for value in &values {
            all_bits |= *value;
        }
        match all_bits {
            0..0x100 => Array::U8(values.iter().map(|&value| value as u8).collect()),
            0x100..0x1_0000 => Array::U16(values.iter().map(|&value| value as u16).collect()),
            _ => Array::U32(values),
        }
    }

    /// The value at `index`.
    pub fn get(&self, index: usize) -> usize {
        match self {
            Array::U8(values) => values[index] as usize,
            Array::U16(values) => values[index] as usize,
            Array::U32(values) => values[index] as usize,
        }
    }

    /// The number of values, and the bytes in each.
    pub fn size(&self) -> (usize, usize) {
        match self {
            Array::U8(values) => (values.len(), 1),
            Array::U16(values) => (values.len(), 2),
            Array::U32(values) => (values.len(), 4),
        }
    }
}
