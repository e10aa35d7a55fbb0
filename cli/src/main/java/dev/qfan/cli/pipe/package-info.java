/**
 * The Java side of the Python package, which runs it as a child process. {@link
 * dev.qfan.cli.pipe.PipeServer} describes the messages, and each {@link dev.qfan.cli.pipe.Request}
 * answers one kind.
 */
package dev.qfan.cli.pipe;
