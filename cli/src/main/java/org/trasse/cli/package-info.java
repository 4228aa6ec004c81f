/**
 * The {@code trasse} program. This package has its entry point and the top command, which turns every failure into a
 * message and an exit code. The other commands are in the packages below, by subject. Each of them parses its options,
 * calls one use case of {@code org.trasse.usecase}, and shows the result.
 */
package org.trasse.cli;
