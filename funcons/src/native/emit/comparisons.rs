//! Order, equality and truth, in the way that suits what the operands have been.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::I64;

use super::strings::BYTES;
use super::writer::{Heat, Test, Word};
use super::{Emitter, Open};
use crate::Value;
use crate::bytecode::Address;
use crate::native::facts::Fact;
use crate::native::services::{self, UNDECIDED};
use crate::terms::value::{Bounds, Kind, Sorts};

/// Two things that are in the order of two values.
enum Comparable {
    Words(Word, Word),
    Floats(Word, Word),
}

/// The bits of which a word has one if no other word can equal its value.
const PLAIN: u64 = 0b011;

impl Emitter<'_, '_, '_> {
    /// What both operands are likely to be, taking one's word for it if nothing is known of the other.
    fn likely_of_both(&self, a: u32, b: u32) -> Fact {
        let facts = [self.likely(a), self.likely(b)];
        match facts.into_iter().find(|fact| fact.is_specific()) {
            Some(fact)
                if self
                    .record()
                    .is_none_or(|record| record.operand(a).is_none()) =>
            {
                fact
            }
            _ => facts[0].join(facts[1]),
        }
    }

    fn comparable(&mut self, a: u32, b: u32, scalars: bool) -> Open<Comparable> {
        let fact = if scalars {
            self.likely_of_both(a, b)
        } else {
            Fact::Integer
        };
        match fact {
            Fact::Integer | Fact::CHARACTER => {
                self.establish(a, fact)?;
                self.establish(b, fact)?;
                Ok(Comparable::Words(self.word(a), self.word(b)))
            }
            Fact::Float => {
                let (a, b) = (self.float(a)?, self.float(b)?);
                let are_ordered = self.w.ins().fcmp(FloatCC::Ordered, a, b);
                self.require(Test::NonZero(are_ordered))?;
                Ok(Comparable::Floats(a, b))
            }
            _ => {
                let (a, b) = (self.word(a), self.word(b));
                let both = self.w.ins().band(a, b);
                let are_integers = Test::NonZero(self.w.and(both, 1));
                let by_sign = |this: &mut Self| Ok(this.sign(&Comparable::Words(a, b)));
                let order = self.either(are_integers, Heat::Hot, by_sign, |this| {
                    this.ask(services::order as *const (), a, b)
                })?;
                Ok(Comparable::Words(order, self.w.constant(0)))
            }
        }
    }

    /// What a service says of two values, if it can tell.
    pub(super) fn ask(&mut self, service: *const (), a: Word, b: Word) -> Open<Word> {
        let answer = self.call_rust(service, &[a, b]);
        let is_undecided = self.w.equals(answer, UNDECIDED as u64);
        self.require(!is_undecided)?;
        Ok(answer)
    }

    fn is_below(&mut self, pair: &Comparable, or_equal: bool, is_swapped: bool) -> Word {
        let ordered = |a, b| if is_swapped { (b, a) } else { (a, b) };
        match *pair {
            Comparable::Words(a, b) => {
                let condition = if or_equal {
                    IntCC::SignedLessThanOrEqual
                } else {
                    IntCC::SignedLessThan
                };
                let (a, b) = ordered(a, b);
                self.w.ins().icmp(condition, a, b)
            }
            Comparable::Floats(a, b) => {
                let condition = if or_equal {
                    FloatCC::LessThanOrEqual
                } else {
                    FloatCC::LessThan
                };
                let (a, b) = ordered(a, b);
                self.w.ins().fcmp(condition, a, b)
            }
        }
    }

    /// -1, 0 or 1.
    fn sign(&mut self, pair: &Comparable) -> Word {
        let [is_below, is_above] = [false, true].map(|is_swapped| {
            let holds = self.is_below(pair, false, is_swapped);
            self.w.ins().uextend(I64, holds)
        });
        self.w.ins().isub(is_above, is_below)
    }

    pub(super) fn compare(&mut self, to: u32, a: u32, b: u32) -> Open {
        let pair = self.comparable(a, b, true)?;
        let sign = self.sign(&pair);
        let word = self.integer_of(sign);
        self.set_word(to, word, Fact::Integer);
        Ok(())
    }

    pub(super) fn jump_if_below(
        &mut self,
        [a, b]: [u32; 2],
        or_equal: bool,
        scalars: bool,
        target: Address,
    ) -> Open {
        let pair = self.comparable(a, b, scalars)?;
        let holds = self.is_below(&pair, or_equal, false);
        self.goto_if(Test::NonZero(holds), target)
    }

    pub(super) fn jump_on_constant(
        &mut self,
        a: u32,
        condition: IntCC,
        b: i32,
        target: Address,
    ) -> Open {
        let word = self.integer(a)?;
        let holds = self
            .w
            .compare_with(condition, word, Value::from(b).into_bits());
        self.goto_if(holds, target)
    }

    pub(super) fn jump_if_equal(&mut self, a: u32, b: u32, when: bool, target: Address) -> Open {
        let are_equal = match self.likely_of_both(a, b) {
            fact @ (Fact::Integer | Fact::Immediate(_)) => {
                self.establish(a, fact)?;
                self.establish(b, fact)?;
                self.are_identical(a, b)?
            }
            BYTES => Test::NonZero(self.are_same_bytes(a, b)?),
            Fact::Float => {
                let pair = self.comparable(a, b, true)?;
                Test::Zero(self.sign(&pair))
            }
            _ => {
                self.single_operands(&[a, b])?;
                let (a, b) = (self.word(a), self.word(b));
                let ask = |this: &mut Self| this.ask(services::equal as *const (), a, b);
                let is_complex = self.w.matches(a, PLAIN, 0);
                Test::NonZero(self.either(is_complex, Heat::Hot, ask, |this| {
                    let is_complex = this.w.matches(b, PLAIN, 0);
                    this.either(is_complex, Heat::Hot, ask, |this| {
                        let are_same = this.w.ins().icmp(IntCC::Equal, a, b);
                        Ok(this.w.ins().uextend(I64, are_same))
                    })
                })?)
            }
        };
        self.goto_if(are_equal.is(when), target)
    }

    pub(super) fn are_identical(&mut self, a: u32, b: u32) -> Open<Test> {
        self.single_operands(&[a, b])?;
        if let Some(constant) = self.constant(b) {
            return Ok(self.is_identical(a, &constant));
        }
        let (a, b) = (self.word(a), self.word(b));
        Ok(self.w.compare(IntCC::Equal, a, b))
    }

    pub(super) fn jump_if(&mut self, a: u32, when: bool, target: Address) -> Open {
        let (jumps, stays) = (Value::from(when), Value::from(!when));
        // The outcome that has been seen is tested first, so that its test is the only one.
        if self.region.contains(target) {
            let holds = self.is_identical(a, &jumps);
            self.aside(holds, Heat::Hot, |this| {
                this.learn_constant(a, &jumps);
                this.goto(target)
            })?;
        }
        let holds = self.is_identical(a, &stays);
        self.require(holds)?;
        self.learn_constant(a, &stays);
        Ok(())
    }

    pub(super) fn jump_unless_identical(&mut self, a: u32, value: &Value, target: Address) -> Open {
        let holds = self.is_identical(a, value);
        self.goto_if(!holds, target)?;
        self.learn_constant(a, value);
        Ok(())
    }

    pub(super) fn jump_unless_equal(&mut self, a: u32, b: u32, target: Address) -> Open {
        let name = Fact::Immediate(Kind::Name);
        let are_equal = if self.likely_of_both(a, b) == name {
            self.establish(a, name)?;
            self.are_identical(a, b)?
        } else if self.likely_of_both(a, b) == BYTES {
            Test::NonZero(self.are_same_bytes(a, b)?)
        } else {
            let words = [self.word(a), self.word(b)];
            Test::NonZero(self.call_rust(services::is_constant as *const (), &words))
        };
        self.goto_if(!are_equal, target)
    }

    /// The sorts that the register's value may have, as far as they are known now.
    pub(super) fn known_sorts(&self, register: u32) -> Sorts {
        let slot = self.state.get(register);
        let constant = slot.constant.filter(|value| value.kind() != Kind::Hole);
        let by_kind = || slot.fact.sorts().unwrap_or(Sorts::ALL);
        constant.map_or_else(by_kind, |value| Sorts::of(&value)) & slot.sorts
    }

    /// The bits of [`Sorts::of`] the register's value, or of all that it may have if `is_enough`.
    pub(super) fn sorts(
        &mut self,
        register: u32,
        is_enough: impl Fn(Sorts) -> bool,
    ) -> Open<Result<Sorts, Word>> {
        if !is_enough(self.known_sorts(register)) && self.likely(register).sorts().is_some() {
            self.speculate(register)?;
        }
        if is_enough(self.known_sorts(register)) {
            return Ok(Ok(self.known_sorts(register)));
        }
        let word = self.word(register);
        Ok(Err(match self.fact(register) {
            Fact::Integer => {
                const _: () = assert!(Sorts::NATURAL.bits() == 1 && Sorts::NEGATIVE.bits() == 2);
                let is_negative = self.w.shift_right(word, u64::BITS - 1);
                self.w.add(is_negative, 1)
            }
            fact => {
                let ask =
                    |this: &mut Self| Ok(this.call_rust(services::sorts as *const (), &[word]));
                // An object or a reference to one takes a walk to tell.
                if matches!(fact, Fact::Immediate(_)) {
                    ask(self)?
                } else {
                    self.remembered(0, &[register], ask)?
                }
            }
        }))
    }

    pub(super) fn jump_if_in_type(
        &mut self,
        a: u32,
        bounds: Bounds,
        when: bool,
        target: Address,
    ) -> Open {
        let sorts = match self.sorts(a, |sorts| bounds.decide(sorts).is_some())? {
            Ok(sorts) => {
                return self.goto_if(Test::Known(bounds.decide(sorts) == Some(when)), target);
            }
            Err(sorts) => sorts,
        };
        let (yes, no) = if when {
            (target, self.instruction.pc + 1)
        } else {
            (self.instruction.pc + 1, target)
        };
        let is_sure = self.w.matches(sorts, (!bounds.surely.bits()).into(), 0);
        self.aside(!is_sure, Heat::Hot, |this| {
            let is_excluded =
                this.w
                    .matches(sorts, (bounds.possibly | Sorts::SEQUENCE).bits().into(), 0);
            this.require(is_excluded)?;
            this.goto_if(Test::Known(true), no).and(Err(super::Closed))
        })?;
        self.state
            .learn(a, |slot| slot.sorts = slot.sorts & bounds.surely);
        self.learn_fact(a, Fact::Single);
        self.goto(yes)
    }
}
