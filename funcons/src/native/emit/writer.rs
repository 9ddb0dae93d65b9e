//! Writes Cranelift's instructions, nearly all on 64-bit words.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    self, AbiParam, Block, BlockArg, Function, InstBuilder, MemFlagsData, SigRef, Signature, Type,
};
use cranelift_codegen::isa::CallConv;

/// A number or an address that the code computes.
pub(super) type Word = ir::Value;

pub(super) const TRUSTED: MemFlagsData = MemFlagsData::trusted();

/// A condition, which may be decided before the code runs.
#[derive(Clone, Copy)]
pub(super) enum Test {
    Known(bool),
    NonZero(Word),
    Zero(Word),
}

impl std::ops::Not for Test {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Known(holds) => Self::Known(!holds),
            Self::NonZero(word) => Self::Zero(word),
            Self::Zero(word) => Self::NonZero(word),
        }
    }
}

impl Test {
    /// The test that this one comes out as `when`.
    pub(super) fn is(self, when: bool) -> Self {
        if when { self } else { !self }
    }
}

/// Whether a block is to stand out of the way of the usual path.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Heat {
    Hot,
    Cold,
}

pub(super) fn words(convention: CallConv, parameters: usize, results: usize) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params = vec![AbiParam::new(I64); parameters];
    signature.returns = vec![AbiParam::new(I64); results];
    signature
}

pub(super) fn address_of<T: ?Sized>(place: &T) -> usize {
    std::ptr::from_ref(place).cast::<u8>().expose_provenance()
}

pub(super) struct Writer<'f> {
    pub(super) cursor: FuncCursor<'f>,
    signatures: Vec<((CallConv, usize, usize), SigRef)>,
}

impl<'f> Writer<'f> {
    /// Starts the function, and gives its parameters.
    pub(super) fn new<const N: usize>(function: &'f mut Function) -> (Self, [Word; N]) {
        let mut writer = Self {
            cursor: FuncCursor::new(function),
            signatures: Vec::new(),
        };
        let start = writer.block(Heat::Hot);
        writer.switch_to(start);
        let parameters = std::array::from_fn(|_| writer.parameter(start, I64));
        (writer, parameters)
    }

    pub(super) fn ins(&mut self) -> impl InstBuilder<'_> {
        self.cursor.ins()
    }

    /// A new block, which is also cold if the current one is.
    pub(super) fn block(&mut self, heat: Heat) -> Block {
        let current = self.cursor.current_block();
        let is_cold = current.is_some_and(|block| self.is_cold(block));
        self.block_of(if is_cold { Heat::Cold } else { heat })
    }

    pub(super) fn block_of(&mut self, heat: Heat) -> Block {
        let block = self.cursor.func.dfg.make_block();
        self.cursor.func.layout.append_block(block);
        if heat == Heat::Cold {
            self.cursor.func.layout.set_cold(block);
        }
        block
    }

    pub(super) fn is_cold(&self, block: Block) -> bool {
        self.cursor.func.layout.is_cold(block)
    }

    pub(super) fn parameter(&mut self, block: Block, of: Type) -> Word {
        self.cursor.func.dfg.append_block_param(block, of)
    }

    pub(super) fn switch_to(&mut self, block: Block) {
        self.cursor.goto_bottom(block);
    }

    pub(super) fn current(&self) -> Block {
        self.cursor
            .current_block()
            .expect("a writer starts in a block")
    }

    pub(super) fn jump(&mut self, target: Block, arguments: &[Word]) {
        let arguments = Vec::from_iter(arguments.iter().copied().map(BlockArg::Value));
        self.ins().jump(target, &arguments);
    }

    pub(super) fn branch(&mut self, test: Test, yes: Block, no: Block) {
        match test {
            Test::Known(holds) => self.jump(if holds { yes } else { no }, &[]),
            Test::NonZero(word) => _ = self.ins().brif(word, yes, &[], no, &[]),
            Test::Zero(word) => _ = self.ins().brif(word, no, &[], yes, &[]),
        }
    }

    /// Goes to `target` if the test holds, and otherwise on in a new block.
    pub(super) fn branch_off(&mut self, test: Test, target: Block) {
        let rest = self.block(Heat::Hot);
        self.branch(test, target, rest);
        self.switch_to(rest);
    }

    pub(super) fn constant(&mut self, bits: u64) -> Word {
        self.ins().iconst(I64, bits as i64)
    }

    pub(super) fn address(&mut self, address: usize) -> Word {
        self.constant(address as u64)
    }

    pub(super) fn load(&mut self, base: Word, offset: i32) -> Word {
        self.ins().load(I64, TRUSTED, base, offset)
    }

    pub(super) fn store(&mut self, base: Word, offset: i32, word: Word) {
        self.ins().store(TRUSTED, word, base, offset);
    }

    /// Reads a word of Rust's that does not move.
    pub(super) fn load_from<T>(&mut self, place: &T) -> Word {
        let base = self.address(address_of(place));
        self.load(base, 0)
    }

    pub(super) fn store_in<T>(&mut self, place: &std::cell::Cell<T>, word: Word) {
        let base = self.address(address_of(place));
        self.store(base, 0, word);
    }

    pub(super) fn add(&mut self, word: Word, number: i64) -> Word {
        self.ins().iadd_imm_s(word, number)
    }

    pub(super) fn and(&mut self, word: Word, mask: u64) -> Word {
        self.ins().band_imm_s(word, mask as i64)
    }

    pub(super) fn or(&mut self, word: Word, bits: u64) -> Word {
        self.ins().bor_imm_s(word, bits as i64)
    }

    pub(super) fn shift_left(&mut self, word: Word, distance: u32) -> Word {
        self.ins().ishl_imm_u(word, i64::from(distance))
    }

    pub(super) fn shift_right(&mut self, word: Word, distance: u32) -> Word {
        self.ins().ushr_imm_u(word, i64::from(distance))
    }

    /// The address of the element at `index` of a table whose elements take `1 << scale` bytes.
    pub(super) fn element(&mut self, table: Word, index: Word, scale: u32) -> Word {
        let offset = self.shift_left(index, scale);
        self.ins().iadd(table, offset)
    }

    pub(super) fn compare(&mut self, condition: IntCC, a: Word, b: Word) -> Test {
        Test::NonZero(self.ins().icmp(condition, a, b))
    }

    pub(super) fn compare_with(&mut self, condition: IntCC, word: Word, bits: u64) -> Test {
        Test::NonZero(self.ins().icmp_imm_s(condition, word, bits as i64))
    }

    pub(super) fn equals(&mut self, word: Word, bits: u64) -> Test {
        self.compare_with(IntCC::Equal, word, bits)
    }

    /// Whether the bits of `mask` in the word are `bits`.
    pub(super) fn matches(&mut self, word: Word, mask: u64, bits: u64) -> Test {
        let masked = self.and(word, mask);
        if bits == 0 {
            Test::Zero(masked)
        } else {
            self.equals(masked, bits)
        }
    }

    pub(super) fn signature(
        &mut self,
        convention: CallConv,
        parameters: usize,
        results: usize,
    ) -> SigRef {
        let key = (convention, parameters, results);
        let known = self.signatures.iter().find(|(other, _)| *other == key);
        known.map(|(_, signature)| *signature).unwrap_or_else(|| {
            let signature = self
                .cursor
                .func
                .import_signature(words(convention, parameters, results));
            self.signatures.push((key, signature));
            signature
        })
    }

    pub(super) fn call<const N: usize>(
        &mut self,
        convention: CallConv,
        callee: Word,
        arguments: &[Word],
    ) -> [Word; N] {
        let signature = self.signature(convention, arguments.len(), N);
        let call = self.ins().call_indirect(signature, callee, arguments);
        self.results(call)
    }

    pub(super) fn results<const N: usize>(&self, call: ir::Inst) -> [Word; N] {
        std::array::from_fn(|index| self.cursor.func.dfg.inst_results(call)[index])
    }
}
