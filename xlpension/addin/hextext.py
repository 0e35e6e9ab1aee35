"""Text as four hex digits a letter, which is safe in VBA source and on any command line."""


def encode(words: str) -> str:
    return words.encode("utf-16-be", "surrogatepass").hex().upper()


def decode(digits: str) -> str:
    return bytes.fromhex(digits).decode("utf-16-be", "replace")
