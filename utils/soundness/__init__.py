"""Tests invar's proofs against execution and against a second solver. See docs/soundness.md."""
