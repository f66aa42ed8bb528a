package org.counterweight.tests.knime.harness;

/** A table output of a node, counted from 0. */
public record Port(FlowNode node, int index) {}
