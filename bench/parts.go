package main

import (
	"fmt"
	"go/build"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/fagen/fagen/bench/_generated/request"
	"github.com/fagen/fagen/bench/_generated/version"
)

// partRows find all the parts of each text. Every side adds up their lengths.
var partRows = slices.Concat(
	partsAgainst("parts/version", input(moduleVersions).then(distinct).then(shuffled), lookupVersions, scanVersions, versionPattern, splitVersion),
	partsAgainst("parts/log-line", input(logLines), lookupRequests, scanRequests, requestPattern, splitRequest),
)

func partsAgainst(name string, in input, lookup, scan func([]string) int, pattern *regexp.Regexp, split func(string) int) []row {
	submatches := loop(func(texts []string) (sum int) {
		for _, text := range texts {
			for _, part := range pattern.FindStringSubmatch(text)[1:] {
				sum += len(part)
			}
		}
		return sum
	})
	byHand := loop(func(texts []string) (sum int) {
		for _, text := range texts {
			sum += split(text)
		}
		return sum
	})
	compare := func(suffix string, floor float64, subject side, against string, baseline side) row {
		return row{
			name: name + suffix, floor: floor, input: in, subject: subject,
			against: against, baselines: []side{baseline}, check: sameSum(subject, baseline),
		}
	}
	return []row{
		compare("", 3, loop(lookup), "regexp", submatches),
		compare("-by-hand", 0, loop(lookup), "hand-written", byHand),
		compare("-scanner", 3, loop(scan), "regexp", submatches),
	}
}

const (
	versionNumber = `0|[1-9]\d*`
	versionLabel  = `[\dA-Za-z-]+`
	versionStage  = `(?:` + versionNumber + `|\d*[A-Za-z-][\dA-Za-z-]*)`
)

var (
	versionPattern = regexp.MustCompile(fmt.Sprintf(`^(%s)\.(%[1]s)\.(%[1]s)(?:-(%s(?:\.%[2]s)*))?(?:\+(%s(?:\.%[3]s)*))?$`,
		versionNumber, versionStage, versionLabel))
	requestPattern = regexp.MustCompile(`^([^ ]+) [^ ]+ ([^ ]+) \[([^]]+)\] "([^"]*)" (\d{3}) (\d+|-) "([^"]*)" "([^"]*)"$`)
)

// moduleVersions returns the versions in the go.sum files of Go itself and of the module cache.
func moduleVersions() (versions []string, err error) {
	cache, err := exec.Command("go", "env", "GOMODCACHE").Output()
	if err != nil {
		return nil, fmt.Errorf("finding the module cache: %w", err)
	}
	for _, root := range []string{build.Default.GOROOT, strings.TrimSpace(string(cache))} {
		files, err := allFiles(root, ".sum")
		if err != nil {
			return nil, err
		}
		for _, field := range strings.Fields(joined(files)[0]) {
			if v, ok := strings.CutPrefix(strings.TrimSuffix(field, "/go.mod"), "v"); ok && versionPattern.MatchString(v) {
				versions = append(versions, v)
			}
		}
	}
	return versions, nil
}

// logLines makes up a request for each file of Go's source, since a machine has no real log to count on.
func logLines() (lines []string, err error) {
	root := filepath.Join(build.Default.GOROOT, "src")
	paths, _, err := findFiles(root, ".go")
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	page := func(path string) string { return filepath.ToSlash(strings.TrimPrefix(path, root)) }
	for _, path := range paths {
		agent := pick("curl/8.%d.0", "Go-http-client/1.%d", "Mozilla/5.0 (X11; Linux x86_64; rv:%d.0) Gecko/20100101 Firefox/%[1]d.0",
			"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/%d.0.0.0 Safari/537.36")
		lines = append(lines, fmt.Sprintf(`10.%d.%d.%d - %s [%s] "%s %s HTTP/1.1" %s %s "%s" "%s"`,
			random.IntN(256), random.IntN(256), random.IntN(256), pick("-", "-", "admin"),
			time.Unix(random.Int64N(1<<31), 0).UTC().Format("02/Jan/2006:15:04:05 -0700"),
			pick("GET", "GET", "POST", "HEAD"), page(path), pick("200", "200", "304", "404"), pick("-", fmt.Sprint(random.IntN(1e5))),
			pick("-", "https://example.com"+page(pick(paths...))), fmt.Sprintf(agent, random.IntN(140))))
	}
	return lines, err
}

func lookupVersions(texts []string) (sum int) {
	for _, text := range texts {
		_, p := version.LookupParts(text)
		sum += len(p.Major) + len(p.Minor) + len(p.Patch) + len(p.Pre) + len(p.Build)
	}
	return sum
}

func lookupRequests(texts []string) (sum int) {
	for _, text := range texts {
		_, p := request.LookupParts(text)
		sum += len(p.Host) + len(p.User) + len(p.Time) + len(p.Request) + len(p.Status) + len(p.Size) + len(p.Referer) + len(p.Agent)
	}
	return sum
}

func scanVersions(texts []string) (sum int) {
	for _, text := range texts {
		s := version.NewScanner(text)
		s.Next()
		for p := range version.PartBuild + 1 {
			sum += len(s.Part(p).Text)
		}
	}
	return sum
}

func scanRequests(texts []string) (sum int) {
	for _, text := range texts {
		s := request.NewScanner(text)
		s.Next()
		for p := range request.PartAgent + 1 {
			sum += len(s.Part(p).Text)
		}
	}
	return sum
}

// splitVersion checks as much as the spec does, and returns the length of all the parts, or 0.
func splitVersion(text string) int {
	text, build, hasBuild := strings.Cut(text, "+")
	text, pre, hasPre := strings.Cut(text, "-")
	major, text, _ := strings.Cut(text, ".")
	minor, patch, _ := strings.Cut(text, ".")
	if !isVersionNumber(major) || !isVersionNumber(minor) || !isVersionNumber(patch) ||
		hasPre && !areLabels(pre, false) || hasBuild && !areLabels(build, true) {
		return 0
	}
	return len(major) + len(minor) + len(patch) + len(pre) + len(build)
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

func isVersionNumber(text string) bool { return isDigits(text) && (text[0] != '0' || text == "0") }

func areLabels(text string, leadingZeros bool) bool {
	for label := range strings.SplitSeq(text, ".") {
		for i := range len(label) {
			if c := label[i]; c-'0' > 9 && (c|0x20)-'a' > 25 && c != '-' {
				return false
			}
		}
		if label == "" || !leadingZeros && len(label) > 1 && label[0] == '0' && isDigits(label) {
			return false
		}
	}
	return true
}

// splitRequest does the same for a log line.
func splitRequest(text string) int {
	ok := true
	until := func(end byte, then string) (field string) {
		i := strings.IndexByte(text, end)
		if i < 0 || !strings.HasPrefix(text[i+1:], then) {
			ok = false
			return ""
		}
		field, text = text[:i], text[i+1+len(then):]
		return field
	}
	host, identity, user, when := until(' ', ""), until(' ', ""), until(' ', "["), until(']', ` "`)
	line, status, size, referer, agent := until('"', " "), until(' ', ""), until(' ', `"`), until('"', ` "`), until('"', "")
	if !ok || text != "" || host == "" || identity == "" || user == "" || when == "" ||
		len(status) != 3 || !isDigits(status) || size != "-" && !isDigits(size) {
		return 0
	}
	return len(host) + len(user) + len(when) + len(line) + len(status) + len(size) + len(referer) + len(agent)
}
