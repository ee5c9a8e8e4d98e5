package cli

import (
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/sys/windows"
)

// attachConsole lets subcommands print in the terminal that they were started
// from. The program is linked as a window program, so that a double click opens
// no console, and Windows then connects only the streams that are redirected.
func attachConsole() {
	cobra.MousetrapHelpText = "" // Otherwise cobra refuses to start by double click.

	const parentProcess = ^uintptr(0)
	attach := windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole")
	if attached, _, _ := attach.Call(parentProcess); attached == 0 {
		return
	}
	os.Stdin = connected(os.Stdin, "CONIN$")
	os.Stdout = connected(os.Stdout, "CONOUT$")
	os.Stderr = connected(os.Stderr, "CONOUT$")
}

// connected returns stream if it leads somewhere, and otherwise the console device.
func connected(stream *os.File, device string) *os.File {
	if _, err := stream.Stat(); err == nil {
		return stream
	}
	if console, err := os.OpenFile(device, os.O_RDWR, 0); err == nil {
		return console
	}
	return stream
}
