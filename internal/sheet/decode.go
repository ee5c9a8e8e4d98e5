package sheet

// DecodeText returns the bytes of any text file as UTF-8, and the name of the code
// page if it had to guess one. It fails for what is not text.
func DecodeText(data []byte) (text, guessed string, err error) { return decodeText(data) }
