//! How terminals are recognised, spelled, and named in Rust.

/// Rust's operators of several characters, longest first.
pub const OPERATORS: [&str; 24] = [
    "<<=", ">>=", "...", "..=", "::", "->", "=>", "==", "!=", "<=", ">=", "&&", "||", "+=", "-=", "*=", "/=", "%=",
    "^=", "&=", "|=", "<<", ">>", "..",
];

/// Whether a word with no rule and no declaration is a terminal: `lower_case`, or `ALL_CAPS` of two
/// letters or more.
pub fn looks_like_terminal(word: &str) -> bool {
    let capitals = word.chars().filter(|letter| letter.is_uppercase()).count();
    !word.starts_with(char::is_uppercase) && capitals == 0 || (capitals >= 2 && !word.contains(char::is_lowercase))
}

/// Whether `word` is reserved in any edition.
pub fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do dyn else enum \
        extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self \
        static struct super trait true try type typeof unsafe unsized use virtual where while yield";
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// Whether `text` reads as one ASCII identifier.
pub fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && text.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}

/// Whether `text` is punctuation that a grammar may write without quotes, anywhere.
pub fn is_bare_operator(text: &str) -> bool {
    (text.len() == 1 && "!#%&*+,-./:<=>?^~".contains(text))
        || (OPERATORS.contains(&text) && text != "->" && text != "=>")
}

/// The default variant of a terminal: `int` is `Int`, `ELSE_IF` is `ElseIf`, `<=` is `LtEq`.
///
/// Letters outside ASCII are kept only if `text` is known to be an identifier.
pub fn variant_name(text: &str, is_identifier: bool) -> String {
    match text {
        "->" => return "ThinArrow".into(),
        "=>" => return "FatArrow".into(),
        "self" | "SELF" => return "SelfValue".into(),
        "Self" => return "SelfType".into(),
        _ => {}
    }
    let is_letter = |letter: char| letter.is_ascii_alphanumeric() || (is_identifier && !letter.is_ascii());
    let (has_letters, has_lowercase) = (text.contains(is_letter), text.contains(char::is_lowercase));
    let mut name = String::new();
    let mut starts_word = true;
    for letter in text.chars() {
        if !is_letter(letter) {
            if !(has_letters && matches!(letter, '_' | ' ')) {
                name += &character_name(letter);
            }
        } else if starts_word {
            name.extend(letter.to_uppercase());
        } else if has_lowercase {
            name.push(letter);
        } else {
            name.extend(letter.to_lowercase());
        }
        starts_word = !is_letter(letter);
    }
    if name == "Self" {
        name += "Value";
    } else if name.starts_with(|first: char| first.is_ascii_digit()) {
        name.insert_str(0, "Num");
    } else if text.starts_with('_') && !name.starts_with(|first: char| first.is_ascii()) {
        name.insert_str(0, "Underscore");
    }
    name
}

fn character_name(character: char) -> String {
    const CHARACTERS: &str = "+-*/%^!&|=<>@_.,;:#$?~()[]{}\\'\"` \t\n\r";
    const NAMES: &str = "Plus Minus Star Slash Percent Caret Bang Amp Pipe Eq Lt Gt At Underscore Dot Comma Semi \
        Colon Hash Dollar Question Tilde LParen RParen LBracket RBracket LBrace RBrace Backslash Apostrophe Quote \
        Backtick Space Tab Newline Return";
    let name = CHARACTERS.find(character).and_then(|index| NAMES.split(' ').nth(index));
    name.map_or_else(|| format!("U{:04X}", u32::from(character)), String::from)
}
