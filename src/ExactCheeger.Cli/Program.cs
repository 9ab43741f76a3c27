using ExactCheeger.Cli;
using ExactCheeger.Cli.Platform;
using ExactCheeger.Cli.Shell;

using var signals = new StopSignals(AtomicFile.AbandonAll, (int)ExitStatus.Interrupted);
using var terminal = Terminal.OfProcess(signals.Token);
return (int)App.Run(args, terminal);
