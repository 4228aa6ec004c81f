openapi: 3.0.3
info:
  title: Trasse
  version: "1"
  description: >-
    Dispatch a situation, follow its progress, fetch stored runs, and ask a planner's questions.
    Durations and costs are seconds, and times are on the
    timetable's clocks. Later releases add keys and routes, and change none.
security: [{}, { token: [] }]
paths:
  /api/areas:
    get:
      summary: The stored areas, each with its latest profile set
      responses:
        "200":
          description: The areas
          content:
            application/json:
              schema:
                type: object
                properties:
                  areas:
                    type: array
                    items:
                      type: object
                      properties: { area: { type: string }, profileSet: { type: integer }, fromProblem: { type: boolean } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/profile-sets/{id}:
    get:
      summary: The trains, points and tracks that a situation can name. Asking loads the profiles, which then stay warm
      parameters: [{ $ref: "#/components/parameters/id" }]
      responses:
        "200":
          description: The names
          content:
            application/json:
              schema:
                type: object
                properties:
                  area: { type: string }
                  profileSet: { type: integer }
                  from: { type: string }
                  to: { type: string }
                  trains:
                    type: array
                    items:
                      type: object
                      properties: { train: { type: string }, from: { type: string }, to: { type: string }, departure: { type: string } }
                  points:
                    type: array
                    items:
                      type: object
                      properties: { code: { type: string }, name: { type: string }, tracks: { type: array, items: { type: string } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/dispatches:
    post:
      summary: Queue a solve. An error in its situation ends it in the state badInput
      parameters: [{ $ref: "#/components/parameters/wait" }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Request" }
      responses:
        "202": { $ref: "#/components/responses/Dispatch" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/dispatches/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }, { $ref: "#/components/parameters/wait" }]
    get:
      summary: Follow one of the server's last 200 solves
      responses:
        "200": { $ref: "#/components/responses/Dispatch" }
        default: { $ref: "#/components/responses/Refusal" }
    delete:
      summary: Cancel it. One that has a plan stores its best, and ends as done
      responses:
        "200": { $ref: "#/components/responses/Dispatch" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/runs:
    get:
      summary: The stored runs, the latest first
      parameters:
        - { name: area, in: query, schema: { type: string } }
        - { name: all, in: query, description: Also cycles and the runs of studies, schema: { type: boolean } }
        - { name: study, in: query, description: Only the runs of this study, schema: { type: integer } }
        - { name: limit, in: query, schema: { type: integer, default: 100, minimum: 1, maximum: 1000 } }
      responses:
        "200":
          description: Each has storedAt, area, kind, method, seed and study, and the headline figures of a run
          content:
            application/json:
              schema: { type: object, properties: { runs: { type: array, items: { $ref: "#/components/schemas/Run" } } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/runs/{run}:
    get:
      summary: A run, with its orders and each train's measures
      parameters: [{ $ref: "#/components/parameters/run" }]
      responses:
        "200":
          description: As 'trasse dispatch --json' prints it
          content: { application/json: { schema: { $ref: "#/components/schemas/Run" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/runs/{run}/decisions:
    post:
      summary: Accept or refuse one order of a run. This queues a solve of the same trains, which keeps the run's earlier decisions too
      parameters: [{ $ref: "#/components/parameters/run" }, { $ref: "#/components/parameters/wait" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: One of the two keys, with the number of the order
              additionalProperties: false
              example: { refuse: 1 }
              properties: { accept: { type: integer }, refuse: { type: integer } }
      responses:
        "202": { $ref: "#/components/responses/Dispatch" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/runs/{run}/timetable:
    get:
      summary: The plan as times and tracks
      parameters: [{ $ref: "#/components/parameters/run" }]
      responses:
        "200":
          description: Each stop of each train, and where it enters and leaves the area
          content:
            application/json:
              schema:
                type: object
                properties:
                  run: { type: integer }
                  calls:
                    type: array
                    items:
                      type: object
                      properties:
                        train: { type: string }
                        point: { type: string }
                        stops: { type: boolean }
                        track: { type: string }
                        arrival: { type: string, nullable: true, example: "2026-03-02 07:02:00" }
                        departure: { type: string, nullable: true }
                        delay: { type: integer, nullable: true, description: Null if the train does not make the stop }
                        change:
                          type: string
                          enum: [ends, begins, skipped, cancelled]
                          description: Only where the plan changes the service
        default: { $ref: "#/components/responses/Refusal" }
  /api/runs/{run}/plan:
    get:
      summary: The plan as legs and departures
      parameters: [{ $ref: "#/components/parameters/run" }]
      responses:
        "200":
          description: A trasse-plan/1 file, as docs/files.md describes it
          content: { application/json: { schema: { type: object } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/runs/{run}/report:
    get:
      summary: The page that 'trasse report' writes
      parameters: [{ $ref: "#/components/parameters/run" }]
      responses:
        "200":
          description: One self-contained file
          content: { text/html: { schema: { type: string } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/runs/{run}/changes/{other}:
    get:
      summary: The trains that differ between two runs
      parameters:
        - { $ref: "#/components/parameters/run" }
        - { name: other, in: path, required: true, schema: { type: integer } }
      responses:
        "200":
          description: Each has train, and entryDelay, exitDelay, cost and measures with Before and After appended
          content:
            application/json:
              schema: { type: object, properties: { trains: { type: array, items: { type: object } } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/studies:
    get:
      summary: Each point of the grid of each study
      responses:
        "200":
          description: >-
            Each has study, name, area, version, method, gapLimit, timeLimit, trains, k, draws, runs, proven, routingOptions,
            meanFcfsCost, meanCost, meanGap, meanSeconds and mostSeconds
          content:
            application/json:
              schema: { type: object, properties: { cells: { type: array, items: { type: object } } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/variants:
    post:
      summary: Queue the making of a variant. Its result has area, profileSet, trains, changes and leftOut
      parameters: [{ $ref: "#/components/parameters/wait" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [file]
              additionalProperties: false
              properties:
                file: { type: string, description: "The text of a variant file, as docs/planning.md describes it. Its base is a stored area" }
      responses:
        "202": { $ref: "#/components/responses/Job" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/profile-sets/{id}/capacity:
    get:
      summary: The occupancy of the whole area, of a station, or of the line from one point to another
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { name: from, in: query, schema: { type: string } }
        - { name: to, in: query, schema: { type: string } }
        - { name: earliest, in: query, schema: { type: string, example: "07:30" } }
        - { name: latest, in: query, schema: { type: string } }
      responses:
        "200":
          description: As 'trasse capacity --json' prints it
          content: { application/json: { schema: { type: object } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/slots:
    post:
      summary: Queue a search for slots. Its result is as 'trasse slot --json' prints it
      parameters: [{ $ref: "#/components/parameters/wait" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [area, from, to]
              additionalProperties: false
              example: { area: demo, from: Westerau, to: Ostfelde, length: 740 }
              properties:
                area: { type: string }
                from: { type: string }
                to: { type: string }
                via: { type: array, items: { type: string } }
                stops: { type: array, items: { type: string } }
                earliest: { type: string }
                latest: { type: string }
                type: { type: string, default: freight }
                length: { type: integer, maximum: 2000 }
                buffer: { type: integer, default: 0, maximum: 1800 }
                count: { type: integer, default: 3, maximum: 20 }
      responses:
        "202": { $ref: "#/components/responses/Job" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/comparisons:
    get:
      summary: The stored comparisons, the latest first
      responses:
        "200":
          description: Each has comparison, base, variant, its settings, and the number of its runs
          content:
            application/json:
              schema: { type: object, properties: { comparisons: { type: array, items: { type: object } } } }
        default: { $ref: "#/components/responses/Refusal" }
    post:
      summary: Queue a comparison, which workers can share. Its result is as 'trasse compare --json' prints it
      parameters: [{ $ref: "#/components/parameters/wait" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [base, variant]
              additionalProperties: false
              properties:
                base: { type: string }
                variant: { type: string }
                trains: { type: integer }
                draws: { type: integer, default: 50, minimum: 2, maximum: 10000 }
                seed: { type: integer, default: 1 }
                delayedShare: { type: number, default: 0.2 }
                meanDelay: { type: number, default: 300 }
                timeLimit: { type: number, default: 10, description: For each run }
                situation: { type: string, description: The text of a situation file that holds on both sides }
      responses:
        "202": { $ref: "#/components/responses/Job" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/comparisons/{id}:
    get:
      summary: A comparison, over all its draws that are stored
      parameters: [{ $ref: "#/components/parameters/id" }]
      responses:
        "200":
          description: As 'trasse compare --json' prints it
          content: { application/json: { schema: { type: object } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/jobs/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }, { $ref: "#/components/parameters/wait" }]
    get:
      summary: Follow one of the server's last 200 jobs. A solve is a job too
      responses:
        "200": { $ref: "#/components/responses/Job" }
        default: { $ref: "#/components/responses/Refusal" }
    delete:
      summary: Cancel it. A comparison keeps the runs that it has stored
      responses:
        "200": { $ref: "#/components/responses/Job" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/health:
    get:
      summary: How the server is doing. The status is 503 while a live service has no plan, or another server no database
      responses:
        "200":
          description: Only status and problems are given without a live service
          content:
            application/json:
              schema:
                type: object
                properties:
                  status: { type: string, enum: [ok, degraded, starting] }
                  problems: { type: array, items: { type: string } }
                  area: { type: string }
                  now: { type: string, example: "2026-03-02 07:02:00" }
                  speed: { type: number, description: How many times as fast as real time its clock runs }
                  finished: { type: boolean, description: Whether its recording is over }
                  planAge: { type: integer, nullable: true }
                  storedRun: { type: integer, nullable: true, description: The last cycle that is stored }
                  unstoredCycles: { type: integer, description: How many wait for the database }
                  feeds:
                    type: array
                    items:
                      type: object
                      properties:
                        feed: { type: string }
                        ok: { type: boolean }
                        age: { type: integer, nullable: true, description: How old what is known from it is }
                        error: { type: string, nullable: true }
                        nextTry: { type: string, nullable: true }
        default: { $ref: "#/components/responses/Refusal" }
  /api/live:
    get:
      summary: The current plan of a live service
      parameters:
        - { name: after, in: query, description: Wait for another cycle than this one, schema: { type: integer } }
        - { name: wait, in: query, description: For so many seconds at most, schema: { type: number, default: 0, minimum: 0, maximum: 30 } }
      responses:
        "200":
          description: It also has the figures and the orders of a Run. Each order has an id, which it keeps from plan to plan
          content:
            application/json:
              schema:
                type: object
                properties:
                  cycle: { type: integer, description: Counts from 1 at each start }
                  time: { type: string }
                  profileSet: { type: integer }
                  orders: { type: array, items: { type: object, properties: { id: { type: string } } } }
                  late: { type: array, items: { type: object, properties: { train: { type: string }, exitDelay: { type: integer } } } }
                  cancelled: { type: array, items: { type: string } }
                  conflicts:
                    type: array
                    description: If nobody acts
                    items: { type: object, properties: { time: { type: string }, first: { type: string }, second: { type: string }, text: { type: string } } }
                  contradictions:
                    type: array
                    items: { type: object, properties: { time: { type: string }, train: { type: string }, text: { type: string } } }
                  passedOver: { type: array, items: { type: string }, description: What was not used of the last answers of the feeds }
                  leftOut: { type: array, items: { type: string }, description: The trains and plan files that the window lacks }
                  credit: { type: string, description: The notice that the track data demands }
        default: { $ref: "#/components/responses/Refusal" }
  /api/live/trip-updates:
    get:
      summary: The current plan as a trip updates feed of GTFS Realtime
      responses:
        "200":
          description: A full dataset
          content: { application/x-protobuf: { schema: { type: string, format: binary } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/live/decisions:
    post:
      summary: Accept or refuse an order of the current plan. The status is 409 if the plan no longer has it, or no plan obeys
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: One of the two keys, with the id of the order
              additionalProperties: false
              properties: { accept: { type: string }, refuse: { type: string } }
      responses:
        "200":
          description: The stored run that obeys it
          content: { application/json: { schema: { type: object, properties: { run: { type: integer } } } } }
        default: { $ref: "#/components/responses/Refusal" }
components:
  securitySchemes:
    token: { type: http, scheme: bearer, description: Needed if the server was started with TRASSE_TOKEN }
  parameters:
    id: { name: id, in: path, required: true, schema: { type: integer } }
    run: { name: run, in: path, required: true, schema: { type: integer } }
    wait:
      name: wait
      in: query
      description: Answer when the solve has ended, but after so many seconds at the latest
      schema: { type: number, default: 0, minimum: 0, maximum: 30 }
  responses:
    Refusal:
      description: >-
        400 bad input, 401 no token, 403 another Host or Origin, 404 no such thing, 413 more than 1 MB, 415 not JSON,
        500 a fault, 503 busy (with Retry-After)
      content:
        application/json:
          schema: { type: object, required: [error], properties: { error: { type: string } } }
    Dispatch:
      description: How far the solve has got
      content:
        application/json:
          schema:
            type: object
            required: [id, state, progress, warnings]
            properties:
              id: { type: integer }
              state: { type: string, enum: [queued, running, done, cancelled, badInput, noPlan, failed] }
              error: { type: string, nullable: true }
              warnings: { type: array, items: { type: string } }
              progress:
                type: array
                items:
                  type: object
                  properties: { seconds: { type: number }, cost: { type: integer }, lowerBound: { type: integer } }
              result: { type: object, nullable: true, allOf: [{ $ref: "#/components/schemas/Run" }] }
    Job:
      description: How far the job has got. It has the keys of a solve, and the result that its request names
      content:
        application/json:
          schema:
            type: object
            required: [id, state, warnings]
            properties:
              id: { type: integer }
              state: { type: string, enum: [queued, running, done, cancelled, badInput, noPlan, failed] }
              error: { type: string, nullable: true }
              warnings: { type: array, items: { type: string } }
              result: { type: object, nullable: true }
  schemas:
    Request:
      type: object
      required: [area]
      additionalProperties: false
      example: { area: demo, situation: { trains: [{ train: ICE 102, delay: 600 }] } }
      properties:
        area: { type: string }
        situation: { type: object, description: "As docs/situation.md describes it, but without changes" }
        trains: { type: integer, description: Only the first so many regional and long-distance trains }
        seed: { type: integer, description: "Delays are drawn if this, delayedShare or meanDelay is given" }
        delayedShare: { type: number, default: 0.2 }
        meanDelay: { type: number, default: 300 }
        method: { type: string, enum: [pmc-cg, paper, fcfs], default: pmc-cg }
        timeLimit: { type: number, default: 10, description: At most the server's --max-time-limit }
        gap: { type: number, default: 0 }
        k: { type: integer, description: Routes for each train; all by default }
        prices:
          description: In place of the situation's; docs/orders.md lists them
          oneOf: [{ type: string, enum: [default] }, { type: object, additionalProperties: { type: integer } }]
        noise: { type: boolean, default: false, description: Also simulate the orders and the baselines with varying times }
    Run:
      type: object
      description: docs/commands.md explains the keys
      properties:
        run: { type: integer }
        trains: { type: integer }
        status: { type: string, enum: [optimal, feasible] }
        cost: { type: integer }
        fcfsCost: { type: integer, nullable: true }
        lowerBound: { type: integer }
        gap: { type: number }
        seconds: { type: number }
        doubts: { type: array, items: { type: string }, description: Signs that the model of the area is wrong somewhere }
        leftOut: { type: array, items: { type: string }, description: A sentence for each train that the area lacks }
        delay: { type: integer, description: The cost without the prices of orders }
        simulatedDelay: { type: integer, nullable: true, description: What the simulator reaches with the orders alone }
        fcfsDelay: { type: integer, nullable: true }
        bestRuleDelay: { type: integer, nullable: true, description: The least of fcfsDelay and the baselines }
        searchCost: { type: integer, description: The cost before orders of little worth were left out }
        baselines:
          type: object
          properties:
            booked: { type: integer, nullable: true }
            firstCome: { type: integer, nullable: true }
            priority: { type: integer, nullable: true }
        deadlocks: { type: array, items: { type: string }, description: The baselines that are null }
        prices: { type: object, additionalProperties: { type: integer } }
        noise: { type: object, description: "draws, and for plan and each baseline its mean, p90 and deadlocks" }
        orders:
          type: array
          description: By deadline
          items:
            type: object
            properties:
              order: { type: integer, description: From 1 }
              kind: { type: string, enum: [sequence, otherPlatform, otherRoute, extraHalt, noHalt, speed, held, diverted, skippedStop, shortTurned, cancelled] }
              train: { type: string }
              at: { type: string }
              by: { type: string, example: "2026-03-02 07:02:00" }
              text: { type: string }
              reason: { type: string }
              worth: { type: integer, nullable: true, description: "Null if trains would be stuck without it, and for a change to the service" }
              rank: { type: integer, description: "From 1, by worth" }
              delayUpTo: { type: integer, nullable: true, description: The delay with only the orders up to its rank }
              accepted: { type: boolean }
              behind: { type: array, items: { type: string }, description: "For a sequence, the trains that go first" }
              becomes: { type: string, description: "For a short turn, the train that the vehicle takes over" }
        servicePrice: { type: integer, description: The part of the cost that is the price of lost service }
        sheet:
          type: object
          description: The control centre's sheet, if the run has a closure and alters some train or was allowed to
          properties:
            summary: { type: string }
            lostCalls: { type: integer }
            greatestDelay: { type: integer }
            normalFrom: { type: string, example: "2026-03-02 08:30:00" }
            outlastsTimetable: { type: boolean, description: No train of the run begins after normalFrom }
            closures: { type: array, items: { type: object, description: "name, from and to" } }
            lines:
              type: array
              items: { type: object, description: "line, ends, trains, lostCalls, greatestDelay, normalFrom and provisions" }
            stops: { type: array, items: { type: object, description: "at, name, lostCalls and bookedCalls" } }
        byTrain:
          type: array
          items:
            type: object
            properties:
              train: { type: string }
              partOf: { type: string, description: "For a second part, its train" }
              entryDelay: { type: integer }
              fcfsCost: { type: integer, nullable: true }
              cost: { type: integer }
              measures:
                type: array
                items:
                  type: object
                  properties: { kind: { type: string }, text: { type: string }, reason: { type: string, nullable: true } }
