FROM node:26-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY tsconfig.json ./
COPY scripts scripts
COPY src src
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:26-slim
ENV NODE_ENV=production
# The sandbox listens on loopback alone, where nothing outside a container can reach it.
ENV SHIFTBOT_SANDBOX_PORT=off
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY public public
COPY package.json ./
# Without REDIS_URL, the embedded Redis keeps its snapshots here. A new volume takes its owner from this folder.
RUN mkdir shiftbot-data && chown node:node shiftbot-data
VOLUME /app/shiftbot-data
USER node
ENTRYPOINT ["node", "dist/cli/main.js"]
