//! Splits text into tokens. It cannot fail: what NMODL has no use for becomes [`Token::Other`].

use chumsky::prelude::*;

use super::token::Token;
use crate::diagnostic::Span;

/// The tokens of `text`, without blanks and line comments.
pub(super) fn lex(text: &str) -> Vec<(Token, Span)> {
    let tokens = token().map_with(|token, extra| (token, extra.span().into_range().into()));
    let lexer = blank().ignore_then(tokens.then_ignore(blank()).repeated().collect());
    lexer.parse(text.as_bytes()).into_output().unwrap_or_default()
}

/// Bytes that pass `test`. Half of a model is comments, on which `repeated` is three times as slow.
fn run<'a>(test: impl Fn(&u8) -> bool + Copy) -> impl Parser<'a, &'a [u8], ()> + Copy {
    custom(move |input| {
        while input.peek().is_some_and(|byte| test(&byte)) {
            input.skip();
        }
        Ok(())
    })
}

fn rest_of_line<'a>() -> impl Parser<'a, &'a [u8], ()> + Copy {
    run(|byte| !matches!(byte, b'\n' | b'\r'))
}

fn in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn blank<'a>() -> impl Parser<'a, &'a [u8], ()> + Copy {
    let spaces = run(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
    let comment = one_of(b":?").ignore_then(rest_of_line());
    spaces.then_ignore(comment.then(spaces).repeated())
}

fn keyword<'a>(word: &'static str) -> impl Parser<'a, &'a [u8], ()> + Copy {
    just(word.as_bytes()).ignore_then(any().filter(|&byte| in_word(byte)).not())
}

/// Text that is not NMODL. Its closing word counts wherever it stands, even inside another word.
fn enclosed<'a>(
    opening: &'static str,
    closing: &'static str,
    token: Token,
) -> impl Parser<'a, &'a [u8], Token> + Copy {
    let closing = just(closing.as_bytes());
    let up_to_e = run(|&byte| byte != b'E');
    keyword(opening)
        .then(up_to_e)
        .then(closing.not().then(any()).then(up_to_e).repeated())
        .ignore_then(closing.to(token).or(end().to(Token::Unended)))
}

fn number<'a>() -> impl Parser<'a, &'a [u8], Token> + Copy {
    let digits = any().filter(u8::is_ascii_digit).then_ignore(run(u8::is_ascii_digit));
    let mantissa = choice((
        digits.then(just(b'.').then(digits.or_not()).or_not()).ignored(),
        just(b'.').then(digits).ignored(),
    ));
    let exponent = one_of(b"eE").then(one_of(b"+-").or_not()).then(digits);
    mantissa.then(exponent.or_not()).to_slice().map(|text: &[u8]| {
        if text.iter().all(u8::is_ascii_digit) { Token::Integer } else { Token::Real }
    })
}

fn token<'a>() -> impl Parser<'a, &'a [u8], Token> {
    let term = run(|&byte| in_word(byte) || b":[]".contains(&byte));
    let special = choice((
        enclosed("COMMENT", "ENDCOMMENT", Token::Comment),
        enclosed("VERBATIM", "ENDVERBATIM", Token::Verbatim),
        keyword("TITLE").then(rest_of_line()).to(Token::Title),
        keyword("REPRESENTS").then(run(u8::is_ascii_whitespace)).then(term).to(Token::Represents),
    ));
    let word = any()
        .filter(u8::is_ascii_alphabetic)
        .then(run(|&byte| in_word(byte)))
        .then(run(|&byte| byte == b'\''))
        .to_slice()
        .map(|word| Token::spelled(word).unwrap_or(Token::Name));
    let text = just(b'"').then(run(|&byte| byte != b'"')).then(just(b'"')).to(Token::Text);
    let in_operator = any().filter(|byte| matches!(byte, b'<'..=b'>' | b'!' | b'&' | b'|' | b'-'));
    let operator = choice((
        in_operator.then(in_operator).then(just(b'>')).to_slice().filter_map(Token::spelled),
        in_operator.then(in_operator).to_slice().filter_map(Token::spelled),
        any().to_slice().filter_map(Token::spelled),
    ));
    // Takes the rest of a UTF-8 sequence, so that every span holds whole characters.
    let other = any().then(run(|byte| byte & 0xC0 == 0x80)).to(Token::Other);
    // The commonest tokens are tried first, and the costly rules only after a look at one byte.
    let single = any()
        .filter(|byte| matches!(byte, b'('..=b',' | b'/' | b'{' | b'}'))
        .to_slice()
        .filter_map(Token::spelled);
    let special = any()
        .filter(|byte| matches!(byte, b'C' | b'V' | b'T' | b'R'))
        .rewind()
        .ignore_then(special);
    choice((single, special, word, number(), operator, text, other)).boxed()
}
