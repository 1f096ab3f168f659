"""Spreading a word's bits over a vector of bytes."""

import numpy as np
import pytest
from llvmlite import binding, ir

from coloring_ants.kernels.core.byte_vectors import VECTOR_BYTES, ones_at, spread_bits, store
from coloring_ants.support.jit import kernel


def test_ones_at_gives_a_byte_for_each_bit():
    @kernel
    def spread(word, into):
        store(into, 0, ones_at(word))

    into = np.zeros(VECTOR_BYTES, np.uint8)
    for word in 0, 2**64 - 1, 0x0123456789ABCDEF, *(1 << bit for bit in range(64)):
        spread(np.uint64(word), into)
        assert into.tolist() == [word >> bit & 1 for bit in range(64)]


@pytest.mark.parametrize(
    ("triple", "processor", "features", "most"),
    [
        ("arm64-apple-darwin", "apple-m1", "+neon", 40),
        ("x86_64-unknown-linux", "haswell", "+avx2,-avx512bw", 24),
        ("x86_64-unknown-linux", "skylake-avx512", "+avx2,+avx512bw", 8),
    ],
)
def test_ones_at_takes_few_instructions(triple, processor, features, most):
    binding.initialize_all_targets()
    binding.initialize_all_asmprinters()
    try:
        target = binding.Target.from_triple(triple)
    except RuntimeError:
        pytest.skip(f"This build of LLVM cannot compile for {processor}.")
    vector, module = ir.VectorType(ir.IntType(8), VECTOR_BYTES), ir.Module()
    kind = ir.FunctionType(ir.VoidType(), [ir.IntType(64), vector.as_pointer()])
    function = ir.Function(module, kind, "spread")
    builder, (word, into) = ir.IRBuilder(function.append_basic_block()), function.args
    builder.store(spread_bits(builder, word, features), into)
    builder.ret_void()
    module.triple = triple
    machine = target.create_target_machine(cpu=processor, opt=3)
    lines = machine.emit_assembly(binding.parse_assembly(str(module))).splitlines()
    instructions = [line for line in lines if line[:1] == "\t" and line[1].isalpha()]
    assert 0 < len(instructions) <= most
