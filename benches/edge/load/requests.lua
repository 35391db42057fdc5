-- Makes wrk send a browser's requests, and report in JSON. The arguments are a file with the headers
-- that all requests share, a pattern, and that pattern's value.
local patterns = {}

local function read(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

-- The starts of requests in a file, each ended by a tab, in turn.
function patterns.listed(headers, path)
  local requests, turn = {}, 0
  for start in read(path):gmatch("([^\t]+)\t") do
    requests[#requests + 1] = start .. headers
  end
  return function()
    turn = turn % #requests + 1
    return requests[turn]
  end
end

-- The next two make each request as it is needed. With no table of them, the cost is the same for
-- any number of advertisers, and the collector has next to nothing to walk.

-- The advertiser of rank r gets a share of about 1/r. A prime scatters the ranks over the ids.
function patterns.skewed(headers, advertisers)
  local count, rest = tonumber(advertisers), ".js HTTP/1.1\r\n" .. headers
  local span = math.log(count + 1)
  return function()
    local rank = math.floor(math.exp(math.random() * span))
    return "GET /s/" .. (rank * 1000003 % count + 1) .. rest
  end
end

function patterns.unknown(headers, prefix)
  local start, count, rest = "GET /s/" .. prefix, 0, ".js HTTP/1.1\r\n" .. headers
  return function()
    count = count + 1
    return start .. count .. rest
  end
end

function init(arguments)
  request = patterns[arguments[2]](read(arguments[1]), arguments[3])
end

-- wrk calls `request` for each request only if the script defines it as it loads.
function request() end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"requests":%d,"microseconds":%d,"bytes":%d,"errors":%d,"p50":%d,"p99":%d}',
    summary.requests, summary.duration, summary.bytes,
    errors.connect + errors.read + errors.write + errors.status + errors.timeout,
    latency:percentile(50), latency:percentile(99)))
end
