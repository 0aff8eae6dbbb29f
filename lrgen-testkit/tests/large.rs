//! A large grammar, in a debug build, on a small stack.

include!(concat!(env!("OUT_DIR"), "/large.rs"));

#[test]
fn a_thousand_productions_with_large_values_parse_on_a_small_thread() {
    let work = || {
        for step in 0..10 {
            let choice = |rule: u16| (rule * step + 3) % 10;
            let tokens = (0..100).map(|rule| (rule + 7 * choice(rule)) % 100);
            let sum = (0..100).map(|rule| u64::from(10 * rule + choice(rule) + 1)).sum();
            assert_eq!(Parser::parse(tokens.clone()), Ok([sum; 32]));
            assert_eq!(Parser::recover(tokens.clone()).0, Some([sum; 32]));
            assert_eq!(Parser::parse(tokens.take(50)).unwrap_err().expected().len(), 10);
        }
    };
    std::thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
}
