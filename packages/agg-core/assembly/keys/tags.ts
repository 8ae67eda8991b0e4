// A text takes 16 bytes of a key row, the last of which is its tag. A tag below 16 is the length of a text that lies in
// the other 15. This file is also read by src/group.

export const TAG = 15;
export const NULL_TEXT = 16;
/** The first 8 bytes are the text's hash, and the next 4 its place among the long texts. */
export const LONG_TEXT = 0x80;
/** A long text that has no place yet. The first 4 bytes are its number in its column or dictionary. */
export const PENDING_TEXT = 0x81;

/** Before a long text's bytes: its length, and the low half of its hash. */
export const ENTRY_HEADER = 8;
