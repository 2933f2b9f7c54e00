"""What a roster cannot do, and why: reasons for open seats, proofs of shortage, and trials of remedies."""
