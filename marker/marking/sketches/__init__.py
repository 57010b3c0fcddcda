"""Marking a shear or moment diagram that a student has drawn."""
