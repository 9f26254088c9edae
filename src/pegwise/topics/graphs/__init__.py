"""Peg solitaire on many graphs at once."""
