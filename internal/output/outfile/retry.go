package outfile

import (
	"errors"
	"syscall"
	"time"
)

// patience is how long to wait for a file that is in use. The go command waits as long.
const patience = 2 * time.Second

// Windows reports these while another program, such as an editor or a virus
// scanner, has a file open for a moment.
const (
	fileNotFound     syscall.Errno = 2
	accessDenied     syscall.Errno = 5
	sharingViolation syscall.Errno = 32
)

// retry calls do until it succeeds, fails for a reason that waiting cannot mend
// on this system, or has used up its patience.
func retry(system string, sleep func(time.Duration), do func() error) error {
	for wait := time.Millisecond; ; wait *= 2 {
		err := do()
		mayPass := errors.Is(err, fileNotFound) || errors.Is(err, accessDenied) || errors.Is(err, sharingViolation)
		if system != "windows" || !mayPass || wait > patience {
			return err
		}
		sleep(wait)
	}
}
