//! Listed values mean the same in whatever order the DDF has them.

mod listed {
    prose_mo_derive::ddf!("tests/schemas/listed.toml");
}

use listed::{Colour, Keyboard, Keyboards, Level, Lock, Mode, Shape, Speed, Wait};

#[test]
fn a_cast_gives_the_value() {
    assert_eq!([Mode::On as i64, Mode::Off as i64, Mode::Auto as i64], [5, -1, 2]);
    assert_eq!([Wait::Forever as i64, Wait::Never as i64], [4294967295, 0]);
    assert_eq!([Lock::Locked as i64, Lock::Unlocked as i64], [1, 0]);
    assert_eq!([Level::High as i64, Level::Low as i64], [10, 2]);
    assert_eq!(size_of::<Mode>(), 1);
}

#[test]
fn the_order_is_that_of_the_values() {
    fn ascends<T: Ord>(values: &[T]) -> bool {
        values.windows(2).all(|pair| pair[0] < pair[1] && pair[1].cmp(&pair[0]).is_gt())
    }
    assert!(ascends(&[Mode::Off, Mode::Auto, Mode::On]));
    assert!(ascends(&[Lock::Unlocked, Lock::Locked]));
    assert!(ascends(&[Colour::Blue, Colour::Green, Colour::Red]));
    assert!(ascends(&[Level::Low, Level::High]));
    assert!(ascends(&[
        Speed::Other(0),
        Speed::Slow,
        Speed::Other(1),
        Speed::Other(5),
        Speed::Fast
    ]));
    assert!(ascends(&["oval".into(), Shape::Round, "slim".into(), Shape::Square]));
}

#[test]
#[allow(deprecated)]
fn a_name_that_said_the_opposite_is_still_a_value_and_a_pattern() {
    let value = |keyboard| match keyboard {
        Keyboard::Free => 0,
        Keyboard::DoesNotAllowUserToChooseOldKeyboardUsed => 1,
        Keyboard::DoesNotAllowUserToChooseNewKeyboardUsed => 2,
    };
    assert_eq!([Keyboard::OldKeyboardUsed, Keyboard::NewKeyboardUsed].map(value), [1, 2]);
    assert_eq!(Keyboard::DoesNotAllowUserToChooseNewKeyboardUsed as i64, 2);
    assert_eq!(
        (
            Keyboards::DOES_NOT_ALLOW_USER_TO_CHOOSE_NEW_KEYBOARD_USED,
            Keyboards::NEW_KEYBOARD_USED.get()
        ),
        (Keyboards::NEW_KEYBOARD_USED, 2)
    );
}
