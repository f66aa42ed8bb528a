/** The benchmarks of docs/performance.md. Each is a ratio of two times taken in the same run. */
@NullMarked
package org.counterweight.benchmarks;

import org.jspecify.annotations.NullMarked;
